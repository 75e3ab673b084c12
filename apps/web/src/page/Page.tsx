import { IconChevronRight } from '@tabler/icons-react';
import { Fragment, type ReactNode } from 'react';
import classes from './Page.module.css';
import { useTitle } from './useTitle';

export interface Crumb {
  label: string;
  href: string;
}

interface Props {
  title: string;
  trail?: readonly Crumb[];
  actions?: ReactNode;
  /** The children do their own padding and scrolling. */
  bare?: boolean;
  children: ReactNode;
}

export function Page({ title, trail = [], actions, bare = false, children }: Props): ReactNode {
  useTitle([title, ...trail.map(({ label }) => label).reverse()].join(' · '));
  return (
    <div className={classes.page}>
      <header className={classes.header}>
        <div className={classes.trail}>
          {trail.map(({ label, href }) => (
            <Fragment key={href}>
              <a className={classes.crumb} href={href}>
                {label}
              </a>
              <IconChevronRight size={14} aria-hidden />
            </Fragment>
          ))}
          <h1 className={classes.title}>{title}</h1>
        </div>
        {actions && <div className={classes.actions}>{actions}</div>}
      </header>
      {bare ? children : <div className={classes.body}>{children}</div>}
    </div>
  );
}
