import { Combobox, Input } from '@mantine/core';
import type { ReactNode } from 'react';

interface Props {
  label: string;
  options: readonly { value: string; label: string }[];
  value: string;
  onChange: (value: string) => void;
}

/** The browser's own menu, which `label` names for screen readers only. */
export function Select({ label, options, value, onChange }: Props): ReactNode {
  return (
    <Input
      component="select"
      aria-label={label}
      pointer
      rightSection={<Combobox.Chevron size="xs" />}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    >
      {options.map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ))}
    </Input>
  );
}
