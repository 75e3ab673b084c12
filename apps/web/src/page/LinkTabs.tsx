import { formatNumber } from '@teal/i18n';
import type { ReactNode } from 'react';
import classes from './LinkTabs.module.css';

export interface LinkTab {
  label: string;
  count?: number;
  href: string;
  current: boolean;
}

/** Views of one thing, each with its own address. */
export function LinkTabs({ label, tabs }: { label: string; tabs: readonly LinkTab[] }): ReactNode {
  return (
    <nav className={classes.tabs} aria-label={label}>
      {tabs.map(({ label, count, href, current }) => (
        <a key={label} className={classes.tab} href={href} aria-current={current || undefined}>
          {label} {count !== undefined && <span>{formatNumber(count)}</span>}
        </a>
      ))}
    </nav>
  );
}
