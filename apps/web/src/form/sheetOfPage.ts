import type { FormPage } from '@teal/contracts';
import { EMPTY_SHEET, ROOT, type Sheet, SheetReader, updateInline } from '../drafts/sheet';

/** With the sheet from `before` a save, what was unfolded stays so and inlines stay on their pages. */
export function sheetOfPage(modelKey: string, { forms, row }: FormPage, before = EMPTY_SHEET): Sheet {
  const position = { key: ROOT, parent: undefined, place: { modelKey, id: row.id ?? undefined } };
  let { sheet } = new SheetReader({ ...EMPTY_SHEET, folds: before.folds }, forms).readRow(position, row);
  for (const { key, offset, source } of before.inlines.values()) {
    // Moving a row needs all the pages before its own.
    if (offset > 0 && !source?.content.orderable)
      sheet = updateInline(sheet, key, (inline) => ({ ...inline, offset }));
  }
  return sheet;
}
