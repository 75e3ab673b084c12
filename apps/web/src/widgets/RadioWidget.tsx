import { t } from '@teal/i18n';
import { type ReactNode, useState } from 'react';
import { optionsOf } from './optionsOf';
import type { WidgetProps } from './WidgetProps';
import classes from './Widgets.module.css';

const BOOLEANS = [
  { value: 'true', label: t`Yes` },
  { value: 'false', label: t`No` },
];

export function RadioWidget({
  shape,
  entry,
  onChange,
  placeholder,
  optional,
  input,
}: WidgetProps): ReactNode {
  const isBoolean = shape.widget === 'boolean';
  const value = typeof entry === 'string' || typeof entry === 'boolean' ? String(entry) : '';
  // A stored value that is no longer offered keeps its button, so that there is a way back to it.
  const [first] = useState(value);
  const options = isBoolean ? BOOLEANS : optionsOf({ ...shape, options: optionsOf(shape, first) }, value);
  const none = { value: '', label: placeholder === 'NULL' || placeholder === '' ? t`None` : placeholder };
  return (
    <div
      className={classes.radios}
      role="radiogroup"
      aria-label={input['aria-label']}
      aria-labelledby={input['aria-label'] === undefined ? `${input.id}-label` : undefined}
      aria-invalid={input['aria-invalid']}
      aria-required={input['aria-required']}
      {...input.attributes.input}
      data-vertical={shape.control === 'radio-vertical' || undefined}
    >
      {[...(optional ? [none] : []), ...options].map((option) => (
        <label key={option.value}>
          <input
            type="radio"
            name={input.id}
            checked={option.value === value}
            onChange={() => onChange(isBoolean && option !== none ? option.value === 'true' : option.value)}
          />
          {option.label}
        </label>
      ))}
    </div>
  );
}
