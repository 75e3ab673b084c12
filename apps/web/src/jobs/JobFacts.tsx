import type { Job } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { lastListHref } from '../list/listMemory';
import { approvalHref, jobHref } from '../navigation/hrefs';
import { formatTime } from '../values/formatTime';
import classes from './Jobs.module.css';
import { describeDuration, hasEnded } from './progress';
import { SpeedLimit } from './SpeedLimit';

export function JobFacts({ job }: { job: Job }): ReactNode {
  const { model, createdAt, finishedAt, file, undoes, undoneBy } = job;
  const limitable = job.rateLimit !== null || (!hasEnded(job) && job.kind !== 'export');
  const facts: [string, ReactNode][] = [
    [t`List`, model === null ? job.modelLabel : <a href={lastListHref(model)}>{job.modelLabel}</a>],
    [t`Started`, t`${formatTime('timestamptz', createdAt)}, by ${job.user}`],
    [
      t`Ended`,
      finishedAt &&
        t`${formatTime('timestamptz', finishedAt)}, after ${describeDuration((Date.parse(finishedAt) - Date.parse(createdAt)) / 1000)}`,
    ],
    [t`Reason`, job.approval?.reason],
    [
      t`Approval`,
      job.approval && (
        <a href={approvalHref(job.id)}>
          {job.state === 'awaiting-approval'
            ? t`The request. Send its address to someone who may approve it.`
            : t`The request`}
        </a>
      ),
    ],
    [t`Speed limit`, limitable && <SpeedLimit job={job} />],
    [t`File`, file && t`${file.name}, kept until ${formatTime('timestamptz', file.expiresAt)}`],
    [t`Undoes`, undoes && <a href={jobHref(undoes)}>{t`An earlier job`}</a>],
    [t`Undone by`, undoneBy && <a href={jobHref(undoneBy)}>{t`A later job`}</a>],
  ];
  return (
    <dl className={classes.facts}>
      {facts.map(
        ([name, value]) =>
          value && (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
