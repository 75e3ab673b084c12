import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { pageHref } from '../navigation/hrefs';
import { useSession } from '../session/useSession';
import { currentSite } from '../sites/currentSite';
import classes from './Shell.module.css';

export function Brand(): ReactNode {
  const { readOnly } = useSession();
  const { header, logo } = currentSite();
  return (
    <a className={classes.brand} href={pageHref('/')}>
      {logo ? (
        <img src={logo} alt="" />
      ) : (
        <svg width="22" height="22" viewBox="0 0 24 24" aria-hidden>
          <rect width="24" height="24" rx="6" fill="#0f766e" />
          <path d="M7 8h10M12 8v9" stroke="#fff" strokeWidth="2.5" strokeLinecap="round" />
        </svg>
      )}
      <span>{header}</span>
      {readOnly && (
        <span
          className={classes.readOnly}
          title={t`This server never writes to the database.`}
        >{t`Read-only`}</span>
      )}
    </a>
  );
}
