import type { ReactNode } from 'react';
import classes from './Value.module.css';

const TINTS = 6;

/** `place` is the value's position among its choices, which gives neighbours different tints. */
export function Badge({ place = -1, children }: { place?: number; children: ReactNode }): ReactNode {
  return (
    <span className={classes.badge} data-tint={place < 0 ? 'plain' : place % TINTS}>
      {children}
    </span>
  );
}
