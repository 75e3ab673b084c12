import type { ReactNode } from 'react';
import layout from '../page/layout.module.css';
import classes from './Account.module.css';

interface Props {
  title: string;
  status?: ReactNode;
  children: ReactNode;
}

export function AccountSection({ title, status, children }: Props): ReactNode {
  return (
    <section className={classes.section} aria-label={title}>
      <div className={layout.row}>
        <h2 className={layout.heading}>{title}</h2>
        {status}
      </div>
      {children}
    </section>
  );
}
