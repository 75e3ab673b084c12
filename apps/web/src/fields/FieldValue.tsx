import type { FormField, Wire } from '@teal/contracts';
import type { ReactNode } from 'react';
import { formatJson } from '../values/formatJson';
import { Value } from '../values/Value';
import { fileName } from './fileName';

interface Props {
  field: FormField;
  value: Wire;
  /** Leaves out what a table has no room for: microseconds and indentation. */
  brief?: boolean;
}

/** A field's value, for reading. */
export function FieldValue({ field, value, brief = false }: Props): ReactNode {
  const option = value !== null && field.options?.find((each) => each.value === String(value));
  if (option) return option.label;
  if (typeof value !== 'string' || value === '') return <Value shape={field} value={value} exact={!brief} />;
  if (field.control === 'password') return '••••••••';
  if (field.control === 'file' || field.control === 'image') return fileName(value);
  return (
    <Value
      shape={field}
      value={field.widget === 'json' && !brief ? formatJson(value) : value}
      exact={!brief}
    />
  );
}
