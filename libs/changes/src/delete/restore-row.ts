import type { RowDetail } from '@teal/contracts';
import { rowId } from '@teal/model';
import { findRow, noSuchRow } from '@teal/rows';
import type { ModelAdmin } from '@teal/site';
import { explainListenerFailure } from '../constraint-errors.js';
import { savedRow } from '../save/save-all.js';
import { updateRow } from '../statements.js';
import type { WriteContext } from '../write-context.js';
import { Write } from '../write.js';

/** Brings a soft-deleted row back. */
export async function restoreTrashed(write: Write, admin: ModelAdmin, id: string): Promise<RowDetail> {
  const { session, access } = write;
  const before = await findRow(session, access, admin, id, { lock: 'NO KEY UPDATE', trashed: true });
  if (!before) throw noSuchRow(admin);
  await access.require(admin, 'delete', before);
  const prepared = await admin.model.lifecycle.beforeRestore(session, before).catch(explainListenerFailure);
  const row = await updateRow(session, admin.model, before, prepared.assignments, 'restore');
  write.journal.saved(admin, 'restore', before, row);
  await prepared.finish(row).catch(explainListenerFailure);
  return savedRow(write, admin, rowId(admin.model, row) ?? id);
}

export function restoreRow(context: WriteContext, id: string): Promise<RowDetail> {
  return Write.run(context, (write) => restoreTrashed(write, context.admin, id));
}
