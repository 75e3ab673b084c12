import {
  deleteAllStored,
  deleteRefusal,
  deleteStored,
  explainDeleteFailure,
  lockFor,
  consequencesOf,
  withDependantsRecorded,
  withUpkeep,
  Write,
} from '@teal/changes';
import { inSentence, t } from '@teal/i18n';
import type { BatchResult } from '@teal/jobs';
import { columnsOf, fieldWithRole, type Model, type StoredRow } from '@teal/model';
import { FieldErrors } from '@teal/platform';
import { compileDelete, compileUpdate, matching } from '@teal/selection';
import type { ModelAdmin } from '@teal/site';
import type { BulkAction } from '../bulk-action.js';
import { parameterForm } from '../parameter-form.js';
import type { RowBatch } from '../rows/row-batch.js';
import { keptByDatabase } from '../rows/save-plans.js';

/** One row's cascade cannot be split: it goes whole or not at all. */
const CASCADE_TIMEOUT = '1h';

async function removeTogether(write: Write, admin: ModelAdmin, rows: readonly StoredRow[]): Promise<void> {
  const { session, access, journal } = write;
  const { model } = admin;
  const preview = await consequencesOf({ session, access, admin }, rows);
  if (!preview.allowed) throw deleteRefusal(model, preview);
  const where = matching(columnsOf(model.key), rows);
  const removed = fieldWithRole(model, 'deleted')
    ? await session.cells(compileUpdate(model.table, where, withUpkeep(model, new Map(), 'soft-delete'), []))
    : await withDependantsRecorded(write, admin, rows, () =>
        session.cells(compileDelete(model.table, where, [])),
      );
  if (removed.length !== rows.length) throw FieldErrors.of([], keptByDatabase());
  for (const row of rows) journal.deleted(admin, row);
}

async function run(batch: RowBatch, fromPage: boolean): Promise<BatchResult> {
  const { session, admin, items } = batch.context;
  const { model, options } = admin;
  if (items.length === 1) await session.query(`SET LOCAL statement_timeout = '${CASCADE_TIMEOUT}'`);
  const rows = await batch.lock(lockFor(model, 'UPDATE'));
  const [first] = rows;
  if (!first) return {};
  const hooked =
    model.lifecycle.listens || options.deleteModel !== undefined || options.deleteQueryset !== undefined;
  return Write.run(batch.context, async (write) => {
    if (fromPage) await deleteStored(write, admin, first);
    else await (hooked ? deleteAllStored : removeTogether)(write, admin, rows);
    // Here, so that a deferred foreign key is explained as a deletion's failure and not as a save's.
    await session.query('SET CONSTRAINTS ALL IMMEDIATE');
    return { messages: write.messages };
  }).catch((error: unknown) => {
    throw explainDeleteFailure(error, model);
  });
}

/** The built-in `delete`. `fromPage`: it stands in for deleting one row from its page, and so goes by `deleteModel`. */
export function deleteAction(model: Model, fromPage = false): BulkAction {
  const settings = { permissions: ['delete'], destructive: true } as const;
  return {
    ...{ name: 'delete', kind: 'delete', settings, ...parameterForm(settings) },
    label: () => t`Delete ${inSentence(fromPage ? model.label : model.labelPlural)}`,
    report: (rows) => t`Deleted ${rows}.`,
    sizes: { first: 25, most: 1000 },
    run: (batch) => run(batch, fromPage),
  };
}
