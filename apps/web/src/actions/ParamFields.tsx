import type { FormField } from '@teal/contracts';
import type { ReactNode } from 'react';
import { fieldError } from '../api/ApiError';
import { Field } from '../fields/Field';
import classes from './Actions.module.css';
import type { Entries } from './params';

export interface FieldsProps {
  fields: readonly FormField[];
  entries: Entries;
  error: Error | null;
  onChange: (entries: Entries) => void;
}

export function ParamFields({ fields, entries, error, onChange }: FieldsProps): ReactNode {
  return (
    <div className={classes.fields}>
      {fields.map((field) => (
        <Field
          key={field.name}
          field={field}
          entry={entries.get(field.name)}
          error={fieldError(error, field.name)}
          onChange={(entry) => onChange(new Map(entries).set(field.name, entry))}
        />
      ))}
    </div>
  );
}
