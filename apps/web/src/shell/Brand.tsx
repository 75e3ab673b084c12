import type { ReactNode } from 'react';
import { pageHref } from '../navigation/hrefs';
import { useSession } from '../session/useSession';
import classes from './Shell.module.css';

export function Brand(): ReactNode {
  const { siteHeader, readOnly } = useSession();
  return (
    <a className={classes.brand} href={pageHref('/')}>
      <svg width="22" height="22" viewBox="0 0 24 24" aria-hidden>
        <rect width="24" height="24" rx="6" fill="#0f766e" />
        <path d="M7 8h10M12 8v9" stroke="#fff" strokeWidth="2.5" strokeLinecap="round" />
      </svg>
      <span>{siteHeader}</span>
      {readOnly && (
        <span className={classes.readOnly} title="This server never writes to the database.">
          Read-only
        </span>
      )}
    </a>
  );
}
