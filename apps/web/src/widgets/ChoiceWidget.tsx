import { Combobox, Input } from '@mantine/core';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { optionsOf } from './optionsOf';
import type { WidgetProps } from './WidgetProps';
import classes from './Widgets.module.css';

export function ChoiceWidget({
  shape,
  entry,
  onChange,
  placeholder,
  optional,
  input,
}: WidgetProps): ReactNode {
  const value = typeof entry === 'string' ? entry : '';
  return (
    <Input
      {...input}
      component="select"
      className={classes.short}
      pointer
      rightSection={<Combobox.Chevron size="xs" />}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    >
      {(optional || value === '') && <option value="">{placeholder || t`Choose…`}</option>}
      {optionsOf(shape, value).map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ))}
    </Input>
  );
}
