import type { Queryable } from '@teal/platform';

export const FILE_LIFETIME = `interval '1 day'`;
const JOB_LIFETIME = `interval '30 days'`;

/** Audit entries are not a job's own, and stay. */
export async function dropExpiredJobs(state: Queryable): Promise<void> {
  await state.query(`DELETE FROM teal.job WHERE finished_at < now() - ${JOB_LIFETIME}`);
  await state.query(
    `DELETE FROM teal.job_file_part USING teal.job
     WHERE job.id = job_id AND (file_expires_at < now() OR state = 'cancelled')`,
  );
  await state.query(
    `DELETE FROM teal.job_chunk USING teal.job WHERE job.id = job_id AND (state = 'cancelled' OR (state = 'failed' AND NOT prepared))`,
  );
}
