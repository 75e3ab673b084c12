import type { BodyOf, ResponseOf } from '@teal/contracts';
import { changesOf, type SentRows } from '../drafts/changes';
import { hasInput, type RowDraft, withoutInput } from '../drafts/rowDraft';
import { keyIn, type Sheet, SheetReader } from '../drafts/sheet';

export function listRowKey(id: string): string {
  return keyIn('list', 'row', id);
}

/** A row that is being edited keeps the values that it was read with, or a conflict would go unseen. */
export function withListForms(
  sheet: Sheet,
  modelKey: string,
  { forms, rows }: ResponseOf<'getListForms'>,
): Sheet {
  const reader = new SheetReader(sheet, forms);
  for (const row of rows) {
    if (row.id === null) continue;
    const key = listRowKey(row.id);
    const known = sheet.rows.get(key);
    if (!known || !hasInput(known))
      reader.readRow({ key, parent: undefined, place: { modelKey, id: row.id } }, row);
  }
  return reader.sheet;
}

export function changedRows(sheet: Sheet): RowDraft[] {
  return [...sheet.rows.values()].filter(hasInput);
}

export function listChanges(sheet: Sheet, sent: SentRows): BodyOf<'changeRows'> {
  const rows = changedRows(sheet).map(({ key, row }, index) => {
    const { values, was } = changesOf({ sheet, sent, compared: true }, key, `rows.${index}.`);
    return { id: row.id ?? '', values, was };
  });
  return { rows };
}

export function withoutEdits(sheet: Sheet): Sheet {
  const cleared = [...sheet.rows.values()]
    .filter((draft) => hasInput(draft) || draft.errors.size > 0)
    .map((draft) => [draft.key, withoutInput(draft)] as const);
  return { ...sheet, rows: new Map([...sheet.rows, ...cleared]) };
}
