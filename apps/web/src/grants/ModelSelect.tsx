import { NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import { groupModels } from '../models/groupModels';
import { useModels } from '../models/useModels';

interface Props {
  label: string;
  /** What the empty value stands for. */
  blank: string;
  value: string;
  disabled?: boolean;
  onChange: (key: string) => void;
}

export function ModelSelect({ label, blank, value, disabled, onChange }: Props): ReactNode {
  const models = useModels().data ?? [];
  return (
    <NativeSelect
      label={label}
      value={value}
      disabled={disabled}
      onChange={({ target }) => onChange(target.value)}
    >
      <option value="">{blank}</option>
      {value !== '' && !models.some(({ key }) => key === value) && <option>{value}</option>}
      {groupModels(models).map((app) => (
        <optgroup key={app.label} label={app.label}>
          {app.models.map(({ key, labelPlural }) => (
            <option key={key} value={key}>
              {labelPlural}
            </option>
          ))}
        </optgroup>
      ))}
    </NativeSelect>
  );
}
