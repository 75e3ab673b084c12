import { CloseButton } from '@mantine/core';
import { t } from '@teal/i18n';
import { type ReactNode, useEffect, useEffectEvent } from 'react';
import { statusOf } from '../api/ApiError';
import { saveFile } from '../api/saveFile';
import { jobHref } from '../navigation/hrefs';
import { watchAddress } from '../navigation/router';
import { useStore } from '../shell/Store';
import { dismissJob, type FollowedJob, followJob, markJob } from './followedJobs';
import { JobControls } from './JobControls';
import { JobMessages } from './JobMessages';
import { jobOnPage } from './jobOnPage';
import { JobProgress } from './JobProgress';
import classes from './Jobs.module.css';
import { hasEnded } from './progress';
import { jobFileHref, useJob } from './useJob';

export function TrayItem({ followed }: { followed: FollowedJob }): ReactNode {
  const { id } = followed;
  const { data: job, error } = useJob(id);
  const onPage = useStore(jobOnPage) === id;
  const ended = job !== undefined && hasEnded(job);

  const noteState = useEffectEvent(() => {
    if (ended && !followed.ended && job.file) saveFile(jobFileHref(id), job.file.name);
    markJob(id, ended);
  });
  useEffect(() => noteState(), [ended]);

  const gone = statusOf(error) === 404 || (ended && onPage);
  useEffect(() => {
    if (gone) dismissJob(id);
  }, [gone, id]);

  // A plain success is old news on the next page. Anything else waits to be read.
  const plain = job?.state === 'done' && !job.file && job.messages.every(({ level }) => level === 'success');
  useEffect(() => {
    const { pathname } = location;
    if (plain) return watchAddress((next) => next.pathname !== pathname && dismissJob(id));
  }, [plain, id]);

  if (onPage || gone || (!job && !error)) return null;
  return (
    <div className={classes.item} role="group" aria-label={job?.title} data-ended={ended || undefined}>
      <div className={classes.news}>
        {job && <strong>{job.title}</strong>}
        {job && !ended && <JobProgress job={job} />}
        <div role="status">
          {job && <JobMessages job={job} />}
          {error && (
            <p className={classes.held}>
              {t`The job goes on, but its progress cannot be read.`} {error.message}
            </p>
          )}
        </div>
      </div>
      <div className={classes.tools}>
        {job && <JobControls job={job} compact onUndo={followJob} />}
        <a href={followed.href ?? jobHref(id)}>
          {job && ended && job.failed + job.skipped > 0 ? t`See which` : t`Details`}
        </a>
      </div>
      <CloseButton
        aria-label={t`Dismiss`}
        title={ended ? t`Dismiss` : t`Hide. The job goes on, under Jobs.`}
        onClick={({ currentTarget }) => {
          currentTarget.closest('main')?.focus();
          dismissJob(id);
        }}
      />
    </div>
  );
}
