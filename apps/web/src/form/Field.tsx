import { PasswordInput } from '@mantine/core';
import type { FieldDescription } from '@teal/contracts';
import type { ReactNode } from 'react';
import { Widget } from '../widgets/Widget';
import type { WidgetProps } from '../widgets/WidgetProps';
import { Conflict } from './Conflict';
import { clearedEntry, entryOf } from './draft';
import { FieldFrame } from './FieldFrame';
import { FieldMenu } from './FieldMenu';
import { ForeignKeyInput } from './ForeignKeyInput';
import { placeholderOf } from './placeholderOf';
import { ReadOnlyValue } from './ReadOnlyValue';
import type { RowForm } from './useRowForm';

function SecretInput({ entry, onChange, placeholder, input }: WidgetProps): ReactNode {
  return (
    <PasswordInput
      {...input}
      autoComplete="new-password"
      placeholder={placeholder}
      value={typeof entry === 'string' ? entry : ''}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

export function Field({ form, field }: { form: RowForm; field: FieldDescription }): ReactNode {
  const { row, draft } = form;
  const frame = {
    label: field.label,
    title: `${field.name}: ${field.type}`,
    help: field.help,
    error: form.errorOf(field.name),
  };
  if (row && form.isReadOnly(field)) {
    return <FieldFrame {...frame}>{() => <ReadOnlyValue row={row} field={field} />}</FieldFrame>;
  }

  const entry = entryOf(draft, field);
  const widget: Omit<WidgetProps, 'input'> = {
    shape: field,
    entry,
    placeholder: placeholderOf(field, entry, !row),
    optional:
      field.nullable ||
      (!row && field.default !== null && (field.widget !== 'boolean' || field.default.value === undefined)),
    onChange: (next) => form.set(field, next === '' ? clearedEntry(draft, field) : next),
  };
  return (
    <FieldFrame
      {...frame}
      required={field.required && !(row && field.secret) && field.widget !== 'boolean'}
      changed={row && draft.edits.has(field.name)}
      menu={<FieldMenu form={form} field={field} />}
    >
      {(input) => (
        <>
          {field.secret ? (
            <SecretInput {...widget} input={input} />
          ) : field.target === undefined ? (
            <Widget {...widget} input={input} />
          ) : (
            <ForeignKeyInput {...widget} input={input} form={form} field={field} />
          )}
          <Conflict form={form} field={field} />
        </>
      )}
    </FieldFrame>
  );
}
