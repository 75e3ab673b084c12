import { Input } from '@mantine/core';
import type { Link } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { rowLabel } from '../models/wording';
import type { WidgetProps } from '../widgets/WidgetProps';
import classes from './Relations.module.css';

/** A foreign key that is typed, beside the label of the row that it names. */
export function KeyInput({
  entry,
  onChange,
  placeholder,
  input,
  link,
}: WidgetProps & { link: Link | undefined }): ReactNode {
  const value = typeof entry === 'string' ? entry : '';
  const label = link && rowLabel(link);
  return (
    <div className={classes.key}>
      <Input
        {...input}
        w={`calc(${Math.min(Math.max(value.length, 6), 36)}ch + 24px)`}
        autoComplete="off"
        spellCheck={false}
        placeholder={placeholder || t`Key`}
        value={value}
        onChange={({ target }) => onChange(target.value)}
      />
      <output htmlFor={input.id} title={label}>
        {label}
      </output>
    </div>
  );
}
