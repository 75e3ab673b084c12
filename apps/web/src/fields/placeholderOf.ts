import type { FormField } from '@teal/contracts';
import { t } from '@teal/i18n';
import { localText } from '../values/localText';
import type { Entry } from '../widgets/entry';

/** What will be stored if the input stays empty. */
export function placeholderOf(field: FormField, entry: Entry | undefined, adding: boolean): string {
  if (field.placeholder !== undefined) return field.placeholder;
  if (field.kind === 'extra') return '';
  if (entry === null) return field.nullable ? 'NULL' : '';
  if (entry === '') return t`Empty text`;
  if (!adding) return field.secret ? t`Leave blank to keep` : field.nullable ? 'NULL' : '';

  const value = field.default?.value;
  if (value === undefined || value === null) {
    return field.automatic || (field.default && value === undefined)
      ? t`Automatic`
      : field.nullable
        ? 'NULL'
        : '';
  }
  if (typeof value === 'boolean') return t`Default: ${value ? t`Yes` : t`No`}`;
  if (Array.isArray(value)) {
    const items = value.map((item) => localText(field.element?.widget, String(item ?? '')));
    return t`Default: ${items.join(', ') || t`empty list`}`;
  }
  if (value === '') return t`Empty text`;
  const option = field.options?.find((each) => each.value === String(value));
  return t`Default: ${option?.label ?? localText(field.widget, String(value))}`;
}
