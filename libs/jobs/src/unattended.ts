import { t } from '@teal/i18n';
import { liveProcesses, type Queryable } from '@teal/platform';
import type { JobRecord } from './store/job-record.js';

/** Says so on the jobs that stand still because no worker runs. */
export async function explainUnattended(state: Queryable, jobs: JobRecord[]): Promise<JobRecord[]> {
  if (!jobs.some(({ overdue }) => overdue)) return jobs;
  if ((await liveProcesses(state)).some(({ services }) => services.includes('worker'))) return jobs;
  const error = t`No worker is running. The job goes on as soon as one does.`;
  return jobs.map((job) => (job.overdue ? { ...job, error } : job));
}
