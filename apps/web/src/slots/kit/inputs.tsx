import {
  Button as Pressable,
  Checkbox as Tick,
  NativeSelect,
  TextInput as Line,
  Textarea,
} from '@mantine/core';
import type { ButtonProps, CheckboxProps, SelectProps, TextInputProps } from '@teal/admin/ui';
import type { ReactNode } from 'react';

const LOOKS = { primary: {}, plain: { variant: 'default' }, danger: { color: 'red' } };

export function Button({ look = 'plain', href, ...rest }: ButtonProps): ReactNode {
  if (href !== undefined) return <Pressable component="a" href={href} {...LOOKS[look]} {...rest} />;
  return <Pressable {...LOOKS[look]} {...rest} />;
}

/** Mantine overwrites what is given directly of a widget's `inputProps`. */
function framed({ help, error, ...props }: Omit<TextInputProps, 'value' | 'onChange'>): object {
  const { 'aria-describedby': describedBy, 'aria-invalid': invalid } = props;
  return {
    ...props,
    description: help,
    error: error ?? invalid === true,
    withAsterisk: false,
    ...(describedBy && { attributes: { input: { 'aria-describedby': describedBy } } }),
  };
}

export function TextInput({ value, onChange, rows, ...rest }: TextInputProps): ReactNode {
  const change = ({ target }: { target: { value: string } }): void => onChange(target.value);
  if (rows !== undefined) return <Textarea {...framed(rest)} rows={rows} value={value} onChange={change} />;
  return <Line {...framed(rest)} value={value} onChange={change} />;
}

export function Select({ value, onChange, options, ...rest }: SelectProps): ReactNode {
  return (
    <NativeSelect
      {...framed(rest)}
      data={[...options]}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

export function Checkbox({ value, onChange, help, ...rest }: CheckboxProps): ReactNode {
  return (
    <Tick {...rest} description={help} checked={value} onChange={({ target }) => onChange(target.checked)} />
  );
}
