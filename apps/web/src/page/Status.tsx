import type { ReactNode } from 'react';
import classes from './Status.module.css';

export type Tone = 'plain' | 'busy' | 'good' | 'warning' | 'danger';

/** A badge whose colour has a meaning. */
export function Status({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  return (
    <span className={classes.status} data-tone={tone}>
      {children}
    </span>
  );
}
