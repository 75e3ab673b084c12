import type { Job } from '@teal/contracts';
import type { ReactNode } from 'react';
import { describeDecision } from '../approvals/wording';
import { jobHref } from '../navigation/hrefs';
import layout from '../page/layout.module.css';
import { formatTime, timeAgo } from '../values/formatTime';
import { JobProgress } from './JobProgress';
import classes from './Jobs.module.css';
import { JobState } from './JobState';
import { describeProgress, hasEnded } from './progress';

export function JobTable({ jobs, withUser }: { jobs: readonly Job[]; withUser: boolean }): ReactNode {
  return (
    <div className={layout.card}>
      <table className={classes.jobs} aria-label="Jobs">
        <thead>
          <tr>
            <th scope="col">Job</th>
            <th scope="col">State</th>
            <th scope="col">Progress</th>
            <th scope="col">Started</th>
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
                <time title={formatTime('timestamptz', job.createdAt)}>{timeAgo(job.createdAt)}</time>
                {withUser && `, by ${job.user}`}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
