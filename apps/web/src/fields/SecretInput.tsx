import { PasswordInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { WidgetProps } from '../widgets/WidgetProps';

export function SecretInput({ entry, onChange, placeholder, input }: WidgetProps): ReactNode {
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
