import { IconAlertCircle, IconInfoCircle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import classes from './Notice.module.css';

export function Notice({ tone, children }: { tone?: 'danger' | 'warning'; children: ReactNode }): ReactNode {
  const Glyph = tone ? IconAlertCircle : IconInfoCircle;
  return (
    <div className={classes.notice} data-tone={tone} role={tone ? 'alert' : 'note'} tabIndex={-1}>
      <Glyph size={16} aria-hidden />
      <div>{children}</div>
    </div>
  );
}
