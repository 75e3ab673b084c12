import type { FormField } from '@teal/contracts';
import { isEditable, withEntry } from './rowDraft';
import { ROOT, rowOf, type Sheet, updateRow } from './sheet';

/** Whether a field is locked for being part of the key, which a copy cannot share and nothing fills in. */
export function isCopyKey(field: FormField): boolean {
  return field.key && !field.automatic && !isEditable(field);
}

export function copyKeysOf(sheet: Sheet): FormField[] {
  return rowOf(sheet, ROOT).form.fields.filter(isCopyKey);
}

/** Locks the key again, as it is stored. */
export function withoutCopying(sheet: Sheet): Sheet {
  const keys = copyKeysOf(sheet);
  const restored = updateRow(sheet, ROOT, (draft) =>
    keys.reduce((row, field) => withEntry(row, field, undefined), draft),
  );
  return { ...restored, copying: false };
}
