import { Checkbox, PasswordInput, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { own } from '../api/own';
import { useSession } from './useSession';

export type FieldValues = Record<string, string | boolean>;

interface Props {
  values: FieldValues | undefined;
  onChange: (values: FieldValues) => void;
}

/** What the configuration asks for besides the name and the password. */
export function SignInFields({ values = {}, onChange }: Props): ReactNode {
  return useSession().offers.fields?.map(({ name, label, type }) => {
    const value = own(values, name);
    const set = (given: string | boolean): void => onChange({ ...values, [name]: given });
    if (type === 'checkbox')
      return (
        <Checkbox
          key={name}
          label={label}
          checked={value === true}
          onChange={({ target }) => set(target.checked)}
        />
      );
    const Input = type === 'password' ? PasswordInput : TextInput;
    return (
      <Input
        key={name}
        label={label}
        autoComplete="off"
        value={String(value ?? '')}
        onChange={({ target }) => set(target.value)}
      />
    );
  });
}
