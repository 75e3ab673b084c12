import type { PasswordInputProps } from '@mantine/core';
import { useInputState } from '@mantine/hooks';
import { t } from '@teal/i18n';
import { useState } from 'react';

interface NewPassword {
  value: string;
  first: PasswordInputProps;
  second: PasswordInputProps;
  /** Runs `action` if both inputs agree, and otherwise says that they do not. */
  ifConfirmed: (action: () => void) => void;
}

/** A password that is typed twice. */
export function useNewPassword(): NewPassword {
  const [value, setValue] = useInputState('');
  const [again, setAgain] = useInputState('');
  const [checked, setChecked] = useState(false);
  const shared = { autoComplete: 'new-password', required: true, withAsterisk: false };
  return {
    value,
    first: { ...shared, value, onChange: setValue },
    second: {
      ...shared,
      value: again,
      onChange: setAgain,
      error: checked && value !== again && t`The two passwords differ.`,
    },
    ifConfirmed: (action) => {
      setChecked(value !== again);
      if (value === again) action();
    },
  };
}
