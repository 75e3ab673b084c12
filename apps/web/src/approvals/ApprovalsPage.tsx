import { IconChecks } from '@tabler/icons-react';
import type { Job } from '@teal/contracts';
import { formatNumber, t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { JobState } from '../jobs/JobState';
import { rich } from '../language/rich';
import { SourceOutage } from '../models/SourceOutage';
import { approvalHref } from '../navigation/hrefs';
import { EmptyState } from '../page/EmptyState';
import layout from '../page/layout.module.css';
import { Page } from '../page/Page';
import { PendingPage } from '../page/ProblemPage';
import { TimeAgo } from '../values/TimeAgo';
import classes from './Approvals.module.css';
import { useInbox } from './useInbox';

function Requests({ title, jobs }: { title: string; jobs: readonly Job[] }): ReactNode {
  if (jobs.length === 0) return null;
  return (
    <>
      <h2 className={layout.heading}>{title}</h2>
      <div className={classes.scroller}>
        <table className={classes.requests} aria-label={title}>
          <thead>
            <tr>
              <th scope="col">{t`Request`}</th>
              <th scope="col">{t`Rows`}</th>
              <th scope="col">{t`Asked`}</th>
              <th scope="col">{t`State`}</th>
            </tr>
          </thead>
          <tbody>
            {jobs.map((job) => (
              <tr key={job.id}>
                <td>
                  <a href={approvalHref(job.id)}>{job.title}</a>{' '}
                  <span className={layout.muted}>· {job.modelLabel}</span>
                  <p className={layout.muted}>{job.approval?.reason}</p>
                </td>
                <td>{formatNumber(job.total)}</td>
                <td>{rich`${(<TimeAgo at={job.createdAt} />)}, by ${job.user}`}</td>
                <td>
                  <JobState job={job} />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}

export default function ApprovalsPage(): ReactNode {
  const inbox = useInbox();
  if (!inbox.data) return <PendingPage on={[inbox]} />;
  const { waiting, more, decided } = inbox.data;
  return (
    <Page title={t`Approvals`}>
      <div className={classes.page}>
        <SourceOutage missing="requests" />
        {waiting.length === 0 && (
          <EmptyState
            icon={IconChecks}
            title={t`Nothing waits for you`}
          >{t`When someone else starts an action that you may approve, it shows here.`}</EmptyState>
        )}
        <Requests title={t`Waiting for you`} jobs={waiting} />
        {more && <p className={layout.muted}>{t`Older requests follow as you decide these.`}</p>}
        <Requests title={t`Decided by you`} jobs={decided} />
      </div>
    </Page>
  );
}
