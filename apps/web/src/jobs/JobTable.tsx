import type { Job } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { describeDecision } from '../approvals/wording';
import { rich } from '../language/rich';
import { jobHref } from '../navigation/hrefs';
import layout from '../page/layout.module.css';
import { TimeAgo } from '../values/TimeAgo';
import { JobProgress } from './JobProgress';
import classes from './Jobs.module.css';
import { JobState } from './JobState';
import { describeProgress, hasEnded } from './progress';

export function JobTable({ jobs, withUser }: { jobs: readonly Job[]; withUser: boolean }): ReactNode {
  return (
    <div className={layout.card}>
      <table className={classes.jobs} aria-label={t`Jobs`}>
        <thead>
          <tr>
            <th scope="col">{t`Job`}</th>
            <th scope="col">{t`State`}</th>
            <th scope="col">{t`Progress`}</th>
            <th scope="col">{t`Started`}</th>
          </tr>
        </thead>
        <tbody>
          {jobs.map((job) => (
            <tr key={job.id}>
              <td>
                <a href={jobHref(job.id)}>{job.title}</a>{' '}
                <span className={layout.muted}>· {job.modelLabel}</span>
              </td>
              <td>
                <JobState job={job} />
              </td>
              <td>
                {hasEnded(job) ? (
                  (job.error ??
                  job.messages[0]?.text ??
                  (job.approval?.decision && describeDecision(job.approval.decision)) ??
                  describeProgress(job))
                ) : (
                  <JobProgress job={job} />
                )}
              </td>
              <td className={layout.muted}>
                {withUser ? (
                  rich`${(<TimeAgo at={job.createdAt} />)}, by ${job.user}`
                ) : (
                  <TimeAgo at={job.createdAt} />
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
