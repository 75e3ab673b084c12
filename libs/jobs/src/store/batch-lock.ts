import { asSqlError, type Database, type Queryable, type Session, SQL_STATE } from '@teal/platform';
import type { JobRecord } from './job-record.js';

const LOCK_SPACE = 0x7465616a;

const keyOf = ({ number }: Pick<JobRecord, 'number'>): number[] => [LOCK_SPACE, Number(number) % 2 ** 31];

/** A job has one batch at a time. The lock is advisory, so that pausing or reading the job never waits for it. */
export async function tryLockBatch(session: Session, job: JobRecord): Promise<boolean> {
  const [row] = await session.query<{ locked: boolean }>(
    'SELECT pg_try_advisory_xact_lock($1, $2) AS locked',
    keyOf(job),
  );
  return row?.locked ?? false;
}

/** Waits for the batch under way, if there is one. False if it outlasts the wait. */
export async function awaitBatch(
  state: Database,
  job: Pick<JobRecord, 'number'>,
  waitMs: number,
): Promise<boolean> {
  try {
    await state.read((session) => session.query('SELECT pg_advisory_xact_lock($1, $2)', keyOf(job)), {
      timeoutMs: waitMs,
    });
    return true;
  } catch (error) {
    if (asSqlError(error)?.code === SQL_STATE.cancelled) return false;
    throw error;
  }
}

/**
 * Ends the transaction of a worker that has stalled in the job's batch. The server does so itself when the worker is
 * idle, but not when it froze half way through sending a statement or reading its rows.
 */
export async function evictStalled(state: Queryable, job: JobRecord, silentMs: number): Promise<void> {
  await state.query(
    `SELECT pg_terminate_backend(pid) FROM pg_locks JOIN pg_stat_activity USING (pid)
     WHERE locktype = 'advisory' AND classid = $1 AND objid = $2 AND objsubid = 2 AND granted
       AND datname = current_database() AND usename = session_user
       AND wait_event_type = 'Client' AND state_change < now() - $3 * interval '1 ms'`,
    [...keyOf(job), silentMs],
  );
}
