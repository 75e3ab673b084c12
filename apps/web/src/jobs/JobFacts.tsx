import type { Job } from '@teal/contracts';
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
    ['List', model === null ? job.modelLabel : <a href={lastListHref(model)}>{job.modelLabel}</a>],
    ['Started', `${formatTime('timestamptz', createdAt)}, by ${job.user}`],
    [
      'Ended',
      finishedAt &&
        `${formatTime('timestamptz', finishedAt)}, after ${describeDuration((Date.parse(finishedAt) - Date.parse(createdAt)) / 1000)}`,
    ],
    ['Reason', job.approval?.reason],
    [
      'Approval',
      job.approval && (
        <a href={approvalHref(job.id)}>
          {job.state === 'awaiting-approval'
            ? 'The request. Send its address to someone who may approve it.'
            : 'The request'}
        </a>
      ),
    ],
    ['Speed limit', limitable && <SpeedLimit job={job} />],
    ['File', file && `${file.name}, kept until ${formatTime('timestamptz', file.expiresAt)}`],
    ['Undoes', undoes && <a href={jobHref(undoes)}>An earlier job</a>],
    ['Undone by', undoneBy && <a href={jobHref(undoneBy)}>A later job</a>],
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
