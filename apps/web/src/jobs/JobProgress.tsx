import type { Job } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import classes from './Jobs.module.css';
import { describeProgress, handled } from './progress';

export function JobProgress({ job }: { job: Job }): ReactNode {
  const unknown = job.state === 'preparing' && handled(job) === 0;
  const share = (rows: number): { width: string } => ({ width: `${(100 * rows) / Math.max(1, job.total)}%` });
  const text = describeProgress(job);
  return (
    <div className={classes.progress}>
      <div
        className={classes.track}
        role="progressbar"
        aria-label={t`Progress`}
        aria-valuemin={0}
        aria-valuemax={job.total}
        aria-valuenow={unknown ? undefined : handled(job)}
        aria-valuetext={text}
        data-state={unknown ? 'unknown' : job.state}
      >
        <span style={share(job.done)} />
        <span className={classes.skipped} style={share(job.skipped)} />
        <span className={classes.failed} style={share(job.failed)} />
      </div>
      <p>{text}</p>
    </div>
  );
}
