import { TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { datePattern, isEnglish } from '../values/localDate';
import { CalendarButton } from '../widgets/CalendarButton';

interface Props {
  label: string;
  /** In the locale's form. */
  value: string;
  min?: string;
  max: string;
  onChange: (value: string) => void;
}

/** A browser's date input is in the browser's language, which may not be the one that was chosen here. */
export function DayInput({ label, value, min, max, onChange }: Props): ReactNode {
  return (
    <TextInput
      {...(isEnglish()
        ? { type: 'date', min, max }
        : {
            autoComplete: 'off',
            placeholder: datePattern(),
            rightSection: <CalendarButton text={value} onPick={onChange} />,
          })}
      rightSectionPointerEvents="auto"
      label={label}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}
