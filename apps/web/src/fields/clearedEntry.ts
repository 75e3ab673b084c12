import type { FormField, Wire } from '@teal/contracts';
import { type Entry, isText } from '../widgets/entry';

/** What emptying an input means. Text that was NULL goes back to NULL; other text becomes empty text. */
export function clearedEntry({ field, stored }: { field: FormField; stored?: Wire }): Entry | undefined {
  if (stored === undefined) return undefined;
  const isFile = field.control === 'file' || field.control === 'image';
  if (field.nullable && (isFile || field.options)) return null;
  return isText(field) && stored !== null && field.target === undefined ? '' : null;
}
