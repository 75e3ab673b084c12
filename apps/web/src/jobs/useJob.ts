import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { Job } from '@teal/contracts';
import { statusOf } from '../api/ApiError';
import { forgetRows, queryClient } from '../api/queryClient';
import { apiHref, request } from '../api/request';
import { hasEnded, isStill } from './progress';

const FIRST_WAIT_MS = 40;
const USUAL_WAIT_MS = 750;
/** Someone may resume or approve it elsewhere. */
const PAUSED_WAIT_MS = 3000;

export function jobPath(id: string): string {
  return `/jobs/${encodeURIComponent(id)}`;
}

export function jobFileHref(id: string): string {
  return apiHref(`${jobPath(id)}/file`);
}

/** When a job comes to rest, the rows on screen are read again. */
function noticeRest(job: Job): Job {
  const before = queryClient.getQueryData<Job>(['job', job.id]);
  if (isStill(job) && job.kind !== 'export' && (before?.state !== job.state || before.done !== job.done)) {
    forgetRows();
    void queryClient.invalidateQueries({ queryKey: ['rows'] });
  }
  return job;
}

/** Takes a job as a control's answer gave it, in place of any older answer that is under way. */
export async function keepJob(job: Job): Promise<void> {
  await queryClient.cancelQueries({ queryKey: ['job', job.id] });
  queryClient.setQueryData(['job', job.id], noticeRest(job));
  void queryClient.invalidateQueries({ queryKey: ['jobs'] });
}

/** Follows a job to its end, closely at first, since most end at once. */
export function useJob(id: string): UseQueryResult<Job> {
  return useQuery({
    queryKey: ['job', id],
    queryFn: async ({ signal }) => noticeRest(await request<'getJob'>('GET', jobPath(id), { signal })),
    refetchInterval({ state: { data, error, dataUpdateCount } }) {
      const status = statusOf(error) ?? 0;
      if ((data && hasEnded(data)) || (status >= 400 && status < 500)) return false;
      if (error || (data && isStill(data))) return PAUSED_WAIT_MS;
      return Math.min(FIRST_WAIT_MS * 1.4 ** dataUpdateCount, USUAL_WAIT_MS);
    },
  });
}
