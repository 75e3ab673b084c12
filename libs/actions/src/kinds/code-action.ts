import { createHash } from 'node:crypto';
import type { Action, ActionFields, ActionParams, CodeActionOptions, TableRow } from '@teal/admin';
import { Write } from '@teal/changes';
import { t, translate } from '@teal/i18n';
import type { BatchResult } from '@teal/jobs';
import { type Field, humanize, refText, rowId, type StoredRow } from '@teal/model';
import type { BulkAction, Params } from '../bulk-action.js';
import { parameterForm } from '../parameter-form.js';
import type { RowBatch } from '../rows/row-batch.js';
import { savePlans, trustedPlan } from '../rows/save-plans.js';
import { lendTransaction } from './lend-transaction.js';
import { watchAssignments } from './watch-assignments.js';

type Options = CodeActionOptions<TableRow, ActionFields>;

/** Small at first, as code may be slow; never so large that making the entities holds up requests. */
const SIZES = { first: 10, most: 500 };

async function run(batch: RowBatch, options: Options, params: Params): Promise<BatchResult> {
  const { access, admin, jobId } = batch.context;
  const { model } = admin;
  // PostgreSQL lets only a role that may update lock a row.
  const writable =
    !access.site.readOnlyReason(admin) && [...model.fields.values()].some(({ column }) => column.may.update);
  const rows = await batch.lock(writable ? 'NO KEY UPDATE' : undefined);
  if (rows.length === 0) return {};
  const drafts = new Map(rows.map((row) => [row, model.lifecycle.draft(row, new Map())]));
  const stored = new Map([...drafts].map(([row, { object }]) => [object, row]));
  const grants = access.grants(admin);
  const hiddenIn = (row: StoredRow): Field[] =>
    grants.seesAll || batch.rightOn(row) === null
      ? []
      : [...model.fields.values()].filter((field) => !grants.shows(field, row));
  const assigned = new Map(
    [...drafts].map(([row, { object }]) => [row, watchAssignments(object, row, hiddenIn(row))]),
  );
  const storedOf = (object: object): StoredRow => {
    const row = stored.get(object);
    if (!row) throw new Error("Give one of the batch's own rows.");
    return row;
  };
  const written: Uint8Array[] = [];
  return Write.run(batch.context, async (write) => {
    // So that what the code's own SQL does to these rows is audited too.
    if (writable) for (const row of rows) write.journal.saved(admin, 'change', row, row);
    const request: Omit<Parameters<Options['run']>[0], 'transaction'> = {
      ...write.request,
      params: structuredClone(params) as ActionParams<ActionFields>,
      rows: [...stored.keys()] as TableRow[],
      idempotencyKey: (object) =>
        createHash('sha256')
          .update(`${jobId} ${refText(model.ref)} ${rowId(model, storedOf(object))}`)
          .digest('hex')
          .slice(0, 32),
      skip(object, reason) {
        const row = storedOf(object);
        if (drafts.delete(row)) batch.note(row, 'skipped', translate(String(reason)));
      },
      write(content) {
        if (!options.file) throw new Error('The action writes a file, but has no "file" option to name it.');
        written.push(Buffer.from(content));
      },
    };
    await lendTransaction(write.request.transaction, (transaction) =>
      options.run({ ...request, transaction }),
    );
    const plans = [...drafts].map(([row, draft]) =>
      trustedPlan(
        write,
        admin,
        row,
        new Map([...(assigned.get(row) ?? []), ...draft.changes()]),
        batch.rightOn(row),
      ),
    );
    await savePlans(write, admin, plans);
    return { messages: write.messages, bytes: Buffer.concat(written) };
  });
}

/** What `action` declares. */
export function codeAction({ name, options: given }: Action): BulkAction {
  const options = given as Options;
  return {
    ...{ name, settings: options, kind: 'custom', file: options.file },
    ...parameterForm(options),
    label: () => translate(options.description ?? humanize(name)),
    report: (rows) => t`Handled ${rows}.`,
    sizes: { ...SIZES, most: options.batchSize ?? SIZES.most },
    run: (batch, params) => run(batch, options, params),
  };
}
