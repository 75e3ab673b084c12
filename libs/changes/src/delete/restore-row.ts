import type { RowDetail } from '@teal/contracts';
import { findRow, noSuchRow } from '@teal/rows';
import { explainListenerFailure } from '../constraint-errors.js';
import { finishSave } from '../save/finish-save.js';
import { updateRow } from '../statements.js';
import type { WriteContext } from '../write-context.js';

/** Brings a soft-deleted row back. */
export async function restoreRow(context: WriteContext, id: string): Promise<RowDetail> {
  const { session, access, admin } = context;
  const before = await findRow(session, access, admin, id, { lock: 'NO KEY UPDATE', trashed: true });
  if (!before) throw noSuchRow(admin);
  await access.require(admin, 'delete', before);
  const prepared = await admin.model.lifecycle.beforeRestore(session, before).catch(explainListenerFailure);
  const row = await updateRow(session, admin.model, before, prepared.assignments, 'restore');
  return finishSave(context, { action: 'restore', before, row, prepared, linkEdits: [] });
}
