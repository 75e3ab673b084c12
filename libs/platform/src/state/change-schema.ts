import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from '../database/database.js';
import type { Session } from '../database/session.js';
import { asSqlError } from '../database/sql-error.js';
import { TealError } from '../errors.js';
import { describeLockHolders, tablesUnderAutovacuum } from './lock-holders.js';

export interface Patience {
  /** How long to go on trying. Default: a minute. */
  readonly patienceMs?: number;
  /** Hears what stands in the way, each time that a try gives way to it. */
  readonly onWait?: (cause: string) => void;
}

/** Every release takes this lock, so its number stays. */
const MIGRATION_LOCK = 0x7465616c;
const PATIENCE_MS = 60_000;
const LONGEST_LOCK_WAIT_MS = 250;
const REST_MS = 1000;
const TURN_POLL_MS = 100;
const LOCK_NOT_HAD = ['55P03', '40P01'];

type Outcome<T> = { readonly result: T } | { readonly cause: string };

/** Gives undefined, with the work undone and its locks released, if it met a lock that did not come free. */
async function withinLockTimeout<T>(
  session: Session,
  timeoutMs: number,
  work: () => Promise<T>,
): Promise<{ result: T } | undefined> {
  try {
    return await session.attempt(async () => {
      await session.query(`SET LOCAL lock_timeout = ${timeoutMs}`);
      return { result: await work() };
    });
  } catch (error) {
    if (LOCK_NOT_HAD.includes(asSqlError(error)?.code ?? '')) return undefined;
    throw error;
  }
}

/** Autovacuum yields only to someone who has waited for `deadlock_timeout`. Waiting in this mode holds up no query. */
async function displaceAutovacuum(session: Session, deadlockMs: number): Promise<void> {
  for (const table of await tablesUnderAutovacuum(session)) {
    await withinLockTimeout(session, deadlockMs + REST_MS, () =>
      session.query(`LOCK TABLE ${table} IN SHARE UPDATE EXCLUSIVE MODE`),
    );
  }
}

/** Gives undefined if it is another Teal's turn. */
async function tryOnce<T>(
  session: Session,
  change: (session: Session) => Promise<T>,
): Promise<Outcome<T> | undefined> {
  // A stricter default would hide what the Teal before this one has just committed.
  await session.query('SET TRANSACTION ISOLATION LEVEL READ COMMITTED; SET LOCAL statement_timeout = 0');
  const [turn] = await session.query<{ ours: boolean; deadlockMs: number }>(
    `SELECT pg_try_advisory_xact_lock($1) AS ours, setting::int AS "deadlockMs" FROM pg_settings WHERE name = 'deadlock_timeout'`,
    [MIGRATION_LOCK],
  );
  if (!turn?.ours) return undefined;

  await displaceAutovacuum(session, turn.deadlockMs);
  // Well below `deadlock_timeout`, so that in a deadlock this gives way before the server picks a request to fail.
  const timeoutMs = Math.min(LONGEST_LOCK_WAIT_MS, Math.ceil(turn.deadlockMs / 4));
  const done = await withinLockTimeout(session, timeoutMs, () => change(session));
  if (done) return done;

  await session.query('SELECT pg_stat_clear_snapshot()');
  const holders = await describeLockHolders(session, timeoutMs);
  // Resting with the turn held keeps other starting replicas from filling the pause with their own tries.
  await sleep(REST_MS);
  return { cause: holders.join('; ') || 'other transactions keep its tables locked' };
}

/**
 * Changes Teal's schema in one transaction, beside running Teals and starting ones. A statement that waits for a
 * table's lock makes every later query on that table wait too, so each try waits briefly. No lock or setting outlasts
 * its transaction, as a pooler requires.
 */
export async function changeSchema<T>(
  database: Database,
  change: (session: Session) => Promise<T>,
  { patienceMs = PATIENCE_MS, onWait }: Patience,
): Promise<T> {
  const deadline = performance.now() + patienceMs;
  for (;;) {
    const outcome = await database.write((session) => tryOnce(session, change));
    if (outcome && 'result' in outcome) return outcome.result;
    if (performance.now() >= deadline) {
      const cause =
        outcome?.cause ??
        ['another Teal is at it', ...(await describeLockHolders(database, LONGEST_LOCK_WAIT_MS))].join('; ');
      throw new TealError(
        'setup',
        `Teal gave up upgrading its schema after ${Math.round(patienceMs / 1000)} s, and changed nothing: ${cause}. Start it again once that has ended.`,
      );
    }
    if (outcome) onWait?.(outcome.cause);
    else await sleep(TURN_POLL_MS);
  }
}
