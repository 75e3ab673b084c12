import type { FormField } from '@teal/contracts';
import type { Entry } from '../widgets/entry';

/** What will be stored if the input stays empty. */
export function placeholderOf(field: FormField, entry: Entry | undefined, adding: boolean): string {
  if (field.placeholder !== undefined) return field.placeholder;
  if (field.kind === 'extra') return '';
  if (entry === null) return field.nullable ? 'NULL' : '';
  if (entry === '') return 'Empty text';
  if (!adding) return field.secret ? 'Leave blank to keep' : field.nullable ? 'NULL' : '';

  const value = field.default?.value;
  if (value === undefined || value === null) {
    return field.automatic || (field.default && value === undefined)
      ? 'Automatic'
      : field.nullable
        ? 'NULL'
        : '';
  }
  if (typeof value === 'boolean') return `Default: ${value ? 'Yes' : 'No'}`;
  if (Array.isArray(value)) return `Default: ${value.join(', ') || 'empty list'}`;
  if (value === '') return 'Empty text';
  const option = field.options?.find((each) => each.value === String(value));
  return `Default: ${option?.label ?? String(value)}`;
}
