import { useQuery } from '@tanstack/react-query';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { sitePath } from '../api/paths';
import { request } from '../api/request';
import { ACTIONS } from '../history/actions';
import { rich } from '../language/rich';
import { rowLabel } from '../models/wording';
import { rowHref } from '../navigation/hrefs';
import layout from '../page/layout.module.css';
import { TimeAgo } from '../values/TimeAgo';
import classes from './HomePage.module.css';

const DETAILS = {
  add: (kind: string, when: ReactNode): ReactNode => rich`${kind} added ${when}`,
  change: (kind: string, when: ReactNode): ReactNode => rich`${kind} changed ${when}`,
  delete: (kind: string, when: ReactNode): ReactNode => rich`${kind} deleted ${when}`,
  restore: (kind: string, when: ReactNode): ReactNode => rich`${kind} restored ${when}`,
};

export function RecentActions(): ReactNode {
  const { data, error } = useQuery({
    queryKey: ['rows', 'recent'],
    queryFn: ({ signal }) => request<'listRecentActions'>('GET', `${sitePath()}/recent-actions`, { signal }),
  });
  return (
    <section aria-label={t`Recent actions`}>
      <h2 className={classes.heading}>{t`Your recent actions`}</h2>
      {error && <p className={layout.muted}>{error.message}</p>}
      {data?.actions.length === 0 && (
        <p className={layout.muted}>{t`What you add, change or delete will appear here.`}</p>
      )}
      <ul>
        {data?.actions.map(({ id, action, at, row, exists, modelLabel }) => {
          const { icon: Glyph } = ACTIONS[action];
          return (
            <li key={id} className={classes.action}>
              <Glyph size={14} aria-hidden />
              <div>
                <a href={rowHref(row.model, row.id, exists ? undefined : 'history')}>
                  {exists ? rowLabel(row) : <s>{rowLabel(row)}</s>}
                </a>
                <p className={classes.detail}>{DETAILS[action](modelLabel, <TimeAgo at={at} />)}</p>
              </div>
            </li>
          );
        })}
      </ul>
    </section>
  );
}
