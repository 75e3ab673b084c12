import type { Queryable } from '@teal/platform';
import { APPROVAL_EXPIRY } from './job-record.js';
import { NOT_DECIDED } from './known-errors.js';

export const FILE_LIFETIME = `interval '1 day'`;
const JOB_LIFETIME = `interval '30 days'`;

/** Audit entries are not a job's own, and stay. */
export async function dropExpiredJobs(state: Queryable): Promise<void> {
  await state.query(
    `UPDATE teal.job SET state = 'cancelled', error = $1, finished_at = now()
     WHERE state = 'awaiting-approval' AND ${APPROVAL_EXPIRY} < now()`,
    [NOT_DECIDED],
  );
  await state.query(`DELETE FROM teal.job WHERE finished_at < now() - ${JOB_LIFETIME}`);
  await state.query(
    `DELETE FROM teal.job_file_part USING teal.job
     WHERE job.id = job_id AND (file_expires_at < now() OR state IN ('cancelled', 'rejected'))`,
  );
  await state.query(
    `DELETE FROM teal.job_chunk USING teal.job WHERE job.id = job_id AND (state IN ('cancelled', 'rejected') OR (state = 'failed' AND NOT prepared))`,
  );
}
