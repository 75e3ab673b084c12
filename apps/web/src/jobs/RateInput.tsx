import { Input } from '@mantine/core';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import layout from '../page/layout.module.css';

/** Null is no limit. */
export function toRateLimit(text: string): number | null {
  return text === '' ? null : Number(text);
}

export function RateInput({
  value,
  onChange,
}: {
  value: string;
  onChange: (value: string) => void;
}): ReactNode {
  return (
    <label className={layout.row}>
      <Input
        w={96}
        inputMode="numeric"
        maxLength={9}
        placeholder={t`No limit`}
        autoFocus
        value={value}
        onChange={({ target }) => /^([1-9]\d*)?$/.test(target.value) && onChange(target.value)}
      />
      {t`rows a second`}
    </label>
  );
}
