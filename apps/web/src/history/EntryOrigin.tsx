import type { HistoryEntry } from '@teal/contracts';
import { t, tAs } from '@teal/i18n';
import type { ReactNode } from 'react';
import { rich } from '../language/rich';
import { auditHref } from '../navigation/hrefs';
import classes from './History.module.css';

type Origin = Pick<HistoryEntry, 'id' | 'address' | 'trace' | 'job' | 'change'>;

/** Where an entry came from, with ways to the entries that were written with it. */
export function EntryOrigin({ entry, source }: { entry: Origin; source: string }): ReactNode {
  const { id, address, trace, job, change } = entry;
  return (
    <p className={classes.origin}>
      <span>{t`Entry ${id}`}</span>
      {address && <span>{tAs('an IP address')`From ${address}`}</span>}
      {trace && <span>{rich`Trace ${(<code>{trace}</code>)}`}</span>}
      <a href={auditHref({ source, change })}>{t`All of this save`}</a>
      {job && <a href={auditHref({ source, job })}>{t`All of its job`}</a>}
    </p>
  );
}
