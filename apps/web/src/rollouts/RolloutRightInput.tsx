import { NativeSelect } from '@mantine/core';
import type { RolloutRight } from '@teal/contracts';
import type { ReactNode } from 'react';

const RIGHTS: { value: RolloutRight; label: string }[] = [
  { value: 'none', label: 'No access' },
  { value: 'view', label: 'See the plan and who is running' },
  { value: 'run', label: 'Also start, finish and abort' },
];

interface Props {
  /** Undefined while it loads. */
  value: RolloutRight | undefined;
  onChange: (right: RolloutRight) => void;
}

export function RolloutRightInput({ value, onChange }: Props): ReactNode {
  return (
    <NativeSelect
      label="Rollouts"
      maw={320}
      data={RIGHTS}
      disabled={value === undefined}
      value={value ?? 'none'}
      onChange={({ target }) => onChange(target.value as RolloutRight)}
    />
  );
}
