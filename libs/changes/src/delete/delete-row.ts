import type { TableRow } from '@teal/admin';
import type { Outcome } from '@teal/contracts';
import { inSentence, t } from '@teal/i18n';
import { type Draft, rowId, type StoredRow } from '@teal/model';
import type { ModelAdmin } from '@teal/site';
import type { Note } from '../journal.js';
import { removeOne, updateOne } from '../row-writes.js';
import { outcomeOf } from '../save/save-all.js';
import { wrapped } from '../wrapping-hook.js';
import type { WriteContext } from '../write-context.js';
import { Write } from '../write.js';
import { deletableRow, deleteRefusal, previewOf } from './preview-delete.js';

function removeIfAllowed(write: Write, admin: ModelAdmin, row: StoredRow): Promise<Note> {
  return removeOne(write, admin, row, async () => {
    const preview = await previewOf({ session: write.session, access: write.access, admin }, row);
    if (!preview.allowed) throw deleteRefusal(admin.model, preview);
  });
}

/** A row that a hook keeps is saved with whatever the hook changed in it. */
async function keep(write: Write, admin: ModelAdmin, row: StoredRow, draft: Draft): Promise<Note> {
  return write.journal.saved(admin, 'change', row, await updateOne(write, admin, row, draft.changes()));
}

/** Deletes a locked row that the person may delete, through `deleteModel`. The note's action tells whether it went. */
export async function deleteStored(write: Write, admin: ModelAdmin, row: StoredRow): Promise<Note> {
  const { deleteModel } = admin.options;
  if (!deleteModel) return removeIfAllowed(write, admin, row);
  const draft = admin.model.lifecycle.draft(row, new Map());
  let note: Note | undefined;
  await wrapped(
    (remove) => deleteModel({ ...write.request, row: draft.object as TableRow, remove }),
    async () => void (note = await removeIfAllowed(write, admin, row)),
  );
  return note ?? keep(write, admin, row, draft);
}

/** Deletes locked rows that the person may delete, through `deleteQueryset` or else `deleteModel`. */
export async function deleteAllStored(
  write: Write,
  admin: ModelAdmin,
  rows: readonly StoredRow[],
): Promise<void> {
  const { deleteQueryset } = admin.options;
  const each = async (remove: typeof deleteStored): Promise<void> => {
    for (const row of rows) await remove(write, admin, row);
  };
  if (!deleteQueryset) return each(deleteStored);
  const drafts = new Map(rows.map((row) => [row, admin.model.lifecycle.draft(row, new Map())]));
  const objects = [...drafts.values()].map(({ object }) => object as TableRow);
  if (
    await wrapped(
      (remove) => deleteQueryset({ ...write.request, rows: objects, remove }),
      () => each(removeIfAllowed),
    )
  )
    return;
  for (const [row, draft] of drafts) await keep(write, admin, row, draft);
}

export function deleteRow(context: WriteContext, id: string): Promise<Outcome> {
  const { admin } = context;
  const { model, options } = admin;
  return Write.run(context, async (write) => {
    const row = await deletableRow(context, id, true);
    const { action } = await deleteStored(write, admin, row);
    if (action !== 'delete' && write.messages.length === 0)
      write.messages.push({ level: 'info', text: t`The ${inSentence(model.label)} was kept.` });
    return outcomeOf(
      write,
      options.responseDelete,
      model.lifecycle.materialize(row) as TableRow,
      rowId(model, row) ?? id,
    );
  });
}
