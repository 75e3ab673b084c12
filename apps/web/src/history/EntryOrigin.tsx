import type { HistoryEntry } from '@teal/contracts';
import type { ReactNode } from 'react';
import { auditHref } from '../navigation/hrefs';
import classes from './History.module.css';

type Origin = Pick<HistoryEntry, 'id' | 'address' | 'trace' | 'job' | 'change'>;

/** Where an entry came from, with ways to the entries that were written with it. */
export function EntryOrigin({ entry, source }: { entry: Origin; source: string }): ReactNode {
  const { id, address, trace, job, change } = entry;
  return (
    <p className={classes.origin}>
      <span>Entry {id}</span>
      {address && <span>From {address}</span>}
      {trace && (
        <span>
          Trace <code>{trace}</code>
        </span>
      )}
      <a href={auditHref({ source, change })}>All of this save</a>
      {job && <a href={auditHref({ source, job })}>All of its job</a>}
    </p>
  );
}
