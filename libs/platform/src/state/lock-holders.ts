import type { Queryable } from '../database/session.js';

/** Another connection that holds locks on Teal's tables. */
interface Holder {
  readonly pid: number;
  readonly role: string | null;
  readonly application: string | null;
  /** Null where Teal's role may not see it. */
  readonly seconds: number | null;
  readonly tables: readonly string[];
}

const MOST_NAMED = 3;

const OTHERS_LOCKS = `pg_locks l JOIN pg_class c ON c.oid = l.relation JOIN pg_namespace n ON n.oid = c.relnamespace
  JOIN pg_stat_activity a ON a.pid = l.pid
  WHERE l.granted AND l.pid <> pg_backend_pid() AND a.datname = current_database() AND n.nspname = 'teal' AND c.relkind = 'r'`;

function describe({ pid, role, application, seconds, tables }: Holder): string {
  const facts = [
    role && `role ${role}`,
    application && `application "${application}"`,
    seconds !== null && `transaction open for ${seconds} s`,
  ].filter(Boolean);
  const held = tables.length > MOST_NAMED ? `${tables.length} of its tables` : tables.join(', ');
  return `process ${pid}${facts.length > 0 ? ` (${facts.join(', ')})` : ''} holds ${held}`;
}

/** Names the oldest transactions that have held Teal's tables for this long. It gives no statement, which may quote a row. */
export async function describeLockHolders(database: Queryable, atLeastMs: number): Promise<string[]> {
  const holders = await database.query<Holder>(
    `SELECT a.pid, a.usename AS role, a.application_name AS application,
       extract(epoch FROM clock_timestamp() - a.xact_start)::int AS seconds,
       json_agg(DISTINCT 'teal.' || c.relname) AS tables
     FROM ${OTHERS_LOCKS} AND coalesce(a.xact_start < clock_timestamp() - $1 * interval '1 ms', true)
     GROUP BY a.pid, a.usename, a.application_name, a.xact_start ORDER BY a.xact_start LIMIT ${MOST_NAMED}`,
    [atLeastMs],
  );
  return holders.map(describe);
}

/** Teal's tables that autovacuum is working on, as SQL. Its workers have no role, which any role can see. */
export async function tablesUnderAutovacuum(database: Queryable): Promise<string[]> {
  const tables = await database.query<{ name: string }>(
    `SELECT DISTINCT format('teal.%I', c.relname) AS name
     FROM ${OTHERS_LOCKS} AND a.usesysid IS NULL AND l.mode = 'ShareUpdateExclusiveLock'`,
  );
  return tables.map(({ name }) => name);
}
