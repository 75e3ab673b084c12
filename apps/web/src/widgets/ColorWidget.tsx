import { Input } from '@mantine/core';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import type { WidgetProps } from './WidgetProps';
import classes from './Widgets.module.css';

export function ColorWidget({ entry, onChange, placeholder, input }: WidgetProps): ReactNode {
  const value = typeof entry === 'string' ? entry : '';
  return (
    <div className={classes.item}>
      <Input
        {...input}
        className={classes.short}
        autoComplete="off"
        spellCheck={false}
        placeholder={placeholder || '#rrggbb'}
        value={value}
        onChange={({ target }) => onChange(target.value)}
      />
      <input
        type="color"
        className={classes.swatch}
        aria-label={t`Pick a colour`}
        value={/^#[\da-f]{6}$/i.test(value) ? value : '#ffffff'}
        onChange={({ target }) => onChange(target.value)}
      />
    </div>
  );
}
