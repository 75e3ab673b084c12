import { type ReactNode, useId } from 'react';
import type { InputBinding } from '../widgets/WidgetProps';
import classes from './Form.module.css';

interface Props {
  label: string;
  /** Shown on hovering over the label. */
  title?: string;
  required?: boolean;
  changed?: boolean;
  help?: string | null;
  error?: string;
  menu?: ReactNode;
  children: (input: InputBinding) => ReactNode;
}

/** A field's label, help and error around its input. */
export function FieldFrame({
  label,
  title,
  required,
  changed,
  help,
  error,
  menu,
  children,
}: Props): ReactNode {
  const id = useId();
  return (
    <div
      className={classes.field}
      role="group"
      aria-label={`${label} field`}
      data-invalid={error ? true : undefined}
    >
      <label
        className={classes.label}
        htmlFor={id}
        title={title}
        data-required={required || undefined}
        data-changed={changed || undefined}
      >
        {label}
      </label>
      <div className={classes.control}>
        {children({
          id,
          error: error !== undefined,
          'aria-invalid': error !== undefined,
          'aria-required': required,
          attributes: { input: { 'aria-describedby': `${id}-error ${id}-help` } },
        })}
        {error && (
          <p id={`${id}-error`} className={classes.error}>
            {error}
          </p>
        )}
        {help && (
          <p id={`${id}-help`} className={classes.help}>
            {help}
          </p>
        )}
      </div>
      {menu}
    </div>
  );
}
