import { NativeSelect } from '@mantine/core';
import type { RolloutRight } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';

const RIGHTS: { value: RolloutRight; label: string }[] = [
  { value: 'none', label: t`No access` },
  { value: 'view', label: t`See the plan and who is running` },
  { value: 'run', label: t`Also start, finish and abort` },
];

interface Props {
  /** Undefined while it loads. */
  value: RolloutRight | undefined;
  onChange: (right: RolloutRight) => void;
}

export function RolloutRightInput({ value, onChange }: Props): ReactNode {
  return (
    <NativeSelect
      label={t`Rollouts`}
      maw={320}
      data={RIGHTS}
      disabled={value === undefined}
      value={value ?? 'none'}
      onChange={({ target }) => onChange(target.value as RolloutRight)}
    />
  );
}
