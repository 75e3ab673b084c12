import type { FormField } from '@teal/contracts';
import { t, tAs } from '@teal/i18n';
import { type ReactNode, useId } from 'react';
import type { InputBinding } from '../widgets/WidgetProps';
import classes from './Field.module.css';
import { sizeOf } from './sizeOf';

export interface Framing {
  error?: string;
  changed?: boolean;
  /** For a table's cell, which shows no label or help: what its row is called. */
  cellOf?: string;
  /** The id of the element around it all. */
  frameId?: string;
}

interface Props extends Framing {
  field: FormField;
  required?: boolean;
  menu?: ReactNode;
  children: (input: InputBinding) => ReactNode;
}

/** A field's label, help and error around its input. */
export function FieldFrame({
  field,
  required,
  changed,
  error,
  cellOf,
  frameId,
  menu,
  children,
}: Props): ReactNode {
  const id = useId();
  const inCell = cellOf !== undefined;
  const name = inCell ? tAs('a field of a row')`${field.label} of ${cellOf}` : field.label;
  return (
    <div
      id={frameId}
      className={inCell ? classes.cell : classes.field}
      role="group"
      aria-label={t`${name} field`}
      data-size={sizeOf(field)}
      data-cell={inCell || undefined}
      data-changed={changed || undefined}
    >
      {!inCell && (
        <label
          id={`${id}-label`}
          className={classes.label}
          htmlFor={id}
          title={field.kind === 'column' ? `${field.name}: ${field.type}` : undefined}
          data-required={required || undefined}
        >
          {field.label}
        </label>
      )}
      <div className={classes.control}>
        {children({
          id,
          error: error !== undefined,
          'aria-label': inCell ? name : undefined,
          'aria-invalid': error !== undefined,
          'aria-required': required,
          attributes: { input: { 'aria-describedby': `${id}-error ${id}-help` } },
        })}
        {error && (
          <p id={`${id}-error`} className={classes.error}>
            {error}
          </p>
        )}
        {field.help && (
          <p id={`${id}-help`} className={classes.help} hidden={inCell}>
            {field.help}
          </p>
        )}
      </div>
      {menu}
    </div>
  );
}
