import { Combobox, Input } from '@mantine/core';
import type { ReactNode } from 'react';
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
  const choices = shape.choices ?? [];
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
      {(optional || value === '') && <option value="">{placeholder || 'Choose…'}</option>}
      {(value === '' || choices.includes(value) ? choices : [value, ...choices]).map((choice) => (
        <option key={choice}>{choice}</option>
      ))}
    </Input>
  );
}
