import type { DeletePreview, Dependants } from '@teal/contracts';
import { fieldWithRole, inSentence, type StoredRow } from '@teal/model';
import { TealError } from '@teal/platform';
import { findRow, noSuchRow, rowLabel } from '@teal/rows';
import { explainListenerFailure } from '../constraint-errors.js';
import { recordChange } from '../record-change.js';
import { removeRow, updateRow } from '../statements.js';
import type { ReadContext, WriteContext } from '../write-context.js';
import { describeDependants } from './describe-dependants.js';

async function deletableRow(
  { session, access, admin }: ReadContext,
  id: string,
  lock: boolean,
): Promise<StoredRow> {
  await access.require(admin, 'delete');
  // PostgreSQL lets only a role that may update lock a row.
  const mayLock = lock && [...admin.model.fields.values()].some(({ column }) => column.may.update);
  const row = await findRow(session, access, admin, id, { lock: mayLock ? 'UPDATE' : undefined });
  if (!row) throw noSuchRow(admin);
  await access.require(admin, 'delete', row);
  return row;
}

async function preview(context: ReadContext, row: StoredRow): Promise<DeletePreview> {
  const soft = fieldWithRole(context.admin.model, 'deleted') !== undefined;
  const dependants = soft ? [] : await describeDependants(context, row);
  const allowed = !dependants.some(({ effect, forbidden }) => effect === 'protect' || forbidden);
  return { label: rowLabel(context.admin, row), soft, allowed, dependants, notes: [], refusals: [] };
}

export async function previewDelete(context: ReadContext, id: string): Promise<DeletePreview> {
  return preview(context, await deletableRow(context, id, false));
}

function refusal(subject: string, dependants: readonly Dependants[]): TealError {
  const names = (list: readonly Dependants[]): string =>
    [...new Set(list.map((each) => inSentence(each.labelPlural)))].join(' and ');
  const protecting = dependants.filter(({ effect }) => effect === 'protect');
  if (protecting.length > 0) {
    return new TealError(
      'conflict',
      `This ${subject} cannot be deleted while ${names(protecting)} depend on it.`,
      { dependants },
    );
  }
  const forbidden = names(dependants.filter((each) => each.forbidden));
  return new TealError(
    'forbidden',
    `Deleting this ${subject} would also delete ${forbidden} that you may not delete.`,
    { dependants },
  );
}

export async function deleteRow(context: WriteContext, id: string): Promise<void> {
  const { session, admin } = context;
  const { model } = admin;
  const before = await deletableRow(context, id, true);
  // Listeners go first, as they may clear away the rows that would protect this one.
  const prepared = await model.lifecycle.beforeDelete(session, before).catch(explainListenerFailure);
  const { soft, allowed, dependants } = await preview(context, before);
  if (!allowed) throw refusal(inSentence(model.label), dependants);

  const after = soft
    ? await updateRow(session, model, before, prepared.assignments, 'soft-delete')
    : undefined;
  if (!soft) await removeRow(session, model, before);
  await prepared.finish(after).catch(explainListenerFailure);
  await recordChange(context, 'delete', { before });
}
