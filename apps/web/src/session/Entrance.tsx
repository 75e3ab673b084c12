import type { ReactNode } from 'react';
import { useTitle } from '../page/useTitle';
import { Brand } from '../shell/Brand';
import classes from './Entrance.module.css';

/** The frame of the pages that come before signing in. */
export function Entrance({ title, children }: { title: string; children: ReactNode }): ReactNode {
  useTitle(title);
  return (
    <main className={classes.entrance}>
      <div className={classes.brand}>
        <Brand />
      </div>
      <div className={classes.card}>
        <h1>{title}</h1>
        {children}
      </div>
    </main>
  );
}
