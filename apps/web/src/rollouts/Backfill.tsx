import type { ReactNode } from 'react';
import { formatNumber } from '../models/wording';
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
      <progress value={percent} max={100} aria-label="Backfill" />
      <span>
        {finished
          ? `${formatNumber(done)} rows`
          : `${formatNumber(done)} of about ${formatNumber(Math.max(total, done))} rows`}
      </span>
    </div>
  );
}
