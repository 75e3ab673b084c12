import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { sitePath } from '../api/paths';
import { request } from '../api/request';
import { ACTIONS } from '../history/actions';
import { rowLabel } from '../models/wording';
import { rowHref } from '../navigation/hrefs';
import layout from '../page/layout.module.css';
import { timeAgo } from '../values/formatTime';
import classes from './HomePage.module.css';

export function RecentActions(): ReactNode {
  const { data, error } = useQuery({
    queryKey: ['rows', 'recent'],
    queryFn: ({ signal }) => request<'listRecentActions'>('GET', `${sitePath()}/recent-actions`, { signal }),
  });
  return (
    <section aria-label="Recent actions">
      <h2 className={classes.heading}>Your recent actions</h2>
      {error && <p className={layout.muted}>{error.message}</p>}
      {data?.actions.length === 0 && (
        <p className={layout.muted}>What you add, change or delete will appear here.</p>
      )}
      <ul>
        {data?.actions.map(({ id, action, at, row, exists, modelLabel }) => {
          const { verb, icon: Glyph } = ACTIONS[action];
          return (
            <li key={id} className={classes.action}>
              <Glyph size={14} aria-hidden />
              <div>
                <a href={rowHref(row.model, row.id, exists ? undefined : 'history')}>
                  {exists ? rowLabel(row) : <s>{rowLabel(row)}</s>}
                </a>
                <p className={classes.detail}>
                  {modelLabel} {verb} <time dateTime={at}>{timeAgo(at)}</time>
                </p>
              </div>
            </li>
          );
        })}
      </ul>
    </section>
  );
}
