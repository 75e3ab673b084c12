import { formatNumber, plural, t } from '@teal/i18n';
import type { ReactNode } from 'react';
import classes from './Rollouts.module.css';

export function Backfill({
  done,
  total,
  finished,
}: {
  done: number;
  total: number;
  finished: boolean;
}): ReactNode {
  // The total is an estimate, which the rows done may pass.
  const percent = finished ? 100 : Math.min(99, Math.floor((100 * done) / Math.max(total, 1)));
  return (
    <div className={classes.progress}>
      <progress value={percent} max={100} aria-label={t`Backfill`} />
      <span>
        {finished
          ? plural(done, '{0} rows', '{0} rows', formatNumber(done))
          : plural(
              Math.max(total, done),
              '{0} of about {n} rows',
              '{0} of about {n} rows',
              formatNumber(done),
            )}
      </span>
    </div>
  );
}
