import { useQuery } from '@tanstack/react-query';
import type { Approval } from '@teal/contracts';
import { formatNumber, t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { request } from '../api/request';
import { homeOf } from '../jobs/homeOf';
import { JobMessages } from '../jobs/JobMessages';
import { JobProgress } from '../jobs/JobProgress';
import jobs from '../jobs/Jobs.module.css';
import { JobState } from '../jobs/JobState';
import { hasEnded, isStill } from '../jobs/progress';
import { pageHref } from '../navigation/hrefs';
import { Redirect } from '../navigation/Redirect';
import layout from '../page/layout.module.css';
import { Notice } from '../page/Notice';
import { Page } from '../page/Page';
import { PendingPage } from '../page/ProblemPage';
import { formatTime } from '../values/formatTime';
import classes from './Approvals.module.css';
import { DecisionForm } from './DecisionForm';
import { HeldRows } from './HeldRows';

const [BUSY_WAIT_MS, STILL_WAIT_MS] = [750, 10_000];

function paramText({ value, hidden }: Approval['params'][number]): ReactNode {
  if (hidden || value === null)
    return <span className={layout.muted}>{hidden ? t`Hidden` : t`Not given`}</span>;
  if (typeof value === 'boolean') return value ? t`Yes` : t`No`;
  return String(value) || <span className={layout.muted}>{t`Empty`}</span>;
}

function Facts({ approval: { job, params, rows } }: { approval: Approval }): ReactNode {
  const { reason, expiresAt } = job.approval ?? {};
  const facts: [string, ReactNode][] = [
    [t`Asked`, t`${formatTime('timestamptz', job.createdAt)}, by ${job.user}`],
    [t`Reason`, reason],
    [job.modelLabel, formatNumber(expiresAt ? rows : job.total)],
    ...params.map((param): [string, ReactNode] => [param.label, <strong>{paramText(param)}</strong>]),
    [t`Lapses`, expiresAt && formatTime('timestamptz', expiresAt)],
  ];
  return (
    <dl className={jobs.facts}>
      {facts.map(
        ([name, value], place) =>
          value && (
            <div key={place}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

export default function ApprovalPage({ id }: { id: string }): ReactNode {
  const query = useQuery({
    queryKey: ['approval', id],
    queryFn: ({ signal }) => request<'getApproval'>('GET', `/approvals/${id}`, { signal }),
    refetchInterval: ({ state: { data } }) =>
      data !== undefined && !hasEnded(data.job) && (isStill(data.job) ? STILL_WAIT_MS : BUSY_WAIT_MS),
  });
  if (!query.data) return <PendingPage on={[query]} />;
  const { job, obstacle, mayReject } = query.data;
  const home = homeOf(job, 'approvals');
  if (home) return <Redirect to={home} />;
  const waits = job.state === 'awaiting-approval';
  return (
    <Page title={job.title} trail={[{ label: t`Approvals`, href: pageHref('/approvals') }]}>
      <div className={classes.page}>
        <section className={jobs.card} aria-label={t`Request`}>
          <p role="status">
            <JobState job={job} />
          </p>
          <Facts approval={query.data} />
          {!waits && job.state !== 'rejected' && <JobProgress job={job} />}
          {!waits && (
            <div role="status">
              <JobMessages job={job} />
            </div>
          )}
          {waits && obstacle !== null && <Notice tone={mayReject ? 'warning' : undefined}>{obstacle}</Notice>}
          {mayReject && <DecisionForm approval={query.data} />}
        </section>
        {waits && job.model !== null && <HeldRows id={id} modelKey={job.model} />}
      </div>
    </Page>
  );
}
