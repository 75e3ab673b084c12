import type { Job } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { jobHref } from '../navigation/hrefs';
import { navigate } from '../navigation/router';
import layout from '../page/layout.module.css';
import { JobControls } from './JobControls';
import { JobMessages } from './JobMessages';
import { JobProgress } from './JobProgress';
import classes from './Jobs.module.css';
import { JobState } from './JobState';

/** A job's state, progress, result and buttons. `error` is why the latest news of it did not come. */
export function JobCard({ job, error }: { job: Job; error: Error | null }): ReactNode {
  return (
    <section className={classes.card} aria-label={t`Job`}>
      <div className={classes.cardHead}>
        <p role="status">
          <JobState job={job} />
        </p>
        <div className={layout.row}>
          <JobControls job={job} onUndo={(id) => navigate(jobHref(id))} />
        </div>
      </div>
      <JobProgress job={job} />
      <div role="status">
        <JobMessages job={job} />
        {error && (
          <p className={classes.held}>
            {t`This may be out of date.`} {error.message}
          </p>
        )}
      </div>
    </section>
  );
}
