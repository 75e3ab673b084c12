import type { Queryable } from '@teal/platform';

/** How often a watcher looks. A pool that has served a query keeps its connection for longer than this. */
export const WATCH_EVERY_MS = 1000;
/** A longer gap between two looks starts the watch anew. */
const LONGEST_GAP = '5 s';

/** Everyone but Teal who is connected to this database. Other roles' addresses and kinds may be hidden. */
export const CONNECTED = `
  SELECT usename::text AS role, coalesce(application_name, '') AS application,
    coalesce(host(client_addr), '') AS address, json_agg(pid ORDER BY pid) AS pids
  FROM pg_stat_activity
  WHERE datname = current_database() AND usename IS NOT NULL AND pid <> pg_backend_pid()
    AND coalesce(backend_type, 'client backend') = 'client backend' AND application_name !~ '^teal( |$)'
  GROUP BY 1, 2, 3`;

/** Notes who is connected, and gives the milliseconds for which someone has been looking without a break. */
export async function watchClients(state: Queryable): Promise<number> {
  // Watchers take turns on the watch's one row, so they cannot deadlock on the sightings.
  const [watch] = await state.query<{ ms: number }>(
    `WITH watch AS (
       INSERT INTO teal.client_watch AS old VALUES (true, now(), now())
       ON CONFLICT (single) DO UPDATE SET until = greatest(old.until, now()),
         since = CASE WHEN old.until > now() - interval '${LONGEST_GAP}' THEN old.since ELSE now() END
       RETURNING until - since AS watched),
     seen AS (
       INSERT INTO teal.client_sighting SELECT role, application, address, now() FROM watch, (${CONNECTED}) connected
       ON CONFLICT (role, application, address) DO UPDATE SET seen_at = excluded.seen_at)
     SELECT extract(epoch FROM watched)::float8 * 1000 AS ms FROM watch`,
  );
  return watch?.ms ?? 0;
}

export async function forgetOldSightings(state: Queryable): Promise<void> {
  await state.query(`DELETE FROM teal.client_sighting WHERE seen_at < now() - interval '7 days'`);
}
