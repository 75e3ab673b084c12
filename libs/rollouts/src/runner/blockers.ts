import type { Queryable } from '@teal/platform';

/** A session that holds up another. Its query is left out, as that may quote a row. */
export interface Blocker {
  /** 0 for a prepared transaction. */
  readonly pid: number;
  readonly role: string | null;
  readonly application: string | null;
  readonly state: string | null;
  readonly seconds: number | null;
  /** The table that the other session waits for, quoted. Null when it waits for a row or a transaction. */
  readonly table: string | null;
}

/** Who keeps a backend waiting at this moment, the oldest transaction first. */
export function blockersOf(observer: Queryable, pid: number): Promise<Blocker[]> {
  return observer.query<Blocker>(
    `SELECT b.pid, a.usename AS role, nullif(a.application_name, '') AS application, a.state,
       round(extract(epoch FROM clock_timestamp() - a.xact_start))::int AS seconds,
       (SELECT relation::regclass::text FROM pg_locks WHERE pid = $1 AND NOT granted LIMIT 1) AS table
     FROM pg_stat_activity waiter
     CROSS JOIN LATERAL (SELECT DISTINCT unnest(pg_blocking_pids(waiter.pid))) b(pid)
     LEFT JOIN pg_stat_activity a ON a.pid = b.pid
     WHERE waiter.pid = $1 AND waiter.wait_event_type = 'Lock' ORDER BY a.xact_start`,
    [pid],
  );
}

/** Of the processes that lock tables, only autovacuum has no role. */
export function isAutovacuum({ pid, role }: Blocker): boolean {
  return pid !== 0 && role === null;
}

function describeBlocker(blocker: Blocker): string {
  const { pid, role, application, state, seconds } = blocker;
  if (pid === 0) return 'a prepared transaction (see pg_prepared_xacts)';
  if (isAutovacuum(blocker)) return `autovacuum (process ${pid})`;
  const facts = [
    `role ${role}`,
    application && `application "${application}"`,
    state,
    seconds !== null && `transaction open for ${seconds} s`,
  ];
  return `process ${pid} (${facts.filter(Boolean).join(', ')})`;
}

const MOST_NAMED = 3;

export function describeBlockers(blockers: readonly Blocker[]): string {
  if (blockers.length === 0) return 'a lock that another transaction held';
  const table = blockers[0]?.table;
  const others = blockers.length > MOST_NAMED ? ` and ${blockers.length - MOST_NAMED} more` : '';
  const names = blockers.slice(0, MOST_NAMED).map(describeBlocker).join(', ') + others;
  return table ? `a lock on ${table} held by ${names}` : names;
}
