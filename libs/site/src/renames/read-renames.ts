import { isoInstant, type Session } from '@teal/platform';
import { inferReshaped, type Plan, type ReshapedTable } from '@teal/schema';
import { Renames } from './renames.js';
import type { Reshaping } from './trail.js';

interface Stored extends Omit<Reshaping, 'tables'> {
  readonly tables: readonly ReshapedTable[] | null;
  readonly plan: Plan | null;
}

/** A plan holds the whole schema twice, so it is fetched only where it does not say what it reshapes. */
const ROLLOUTS = `
  SELECT ${isoInstant('started_at')} AS "startedAt", ${isoInstant('ended_at')} AS "endedAt",
    state = 'aborted' AS aborted, reshaped AS tables, CASE WHEN reshaped IS NULL THEN plan END AS plan
  FROM teal.rollout, json_extract_path(plan, 'reshaped') reshaped ORDER BY id`;

const READABLE = `
  SELECT FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE n.nspname = 'teal' AND c.relname = 'rollout'
    AND has_schema_privilege(n.oid, 'USAGE') AND has_table_privilege(c.oid, 'SELECT')`;

/** Teal's tables may not be there yet, and under --read-only the role may not see them. */
async function fromRollouts<Row extends object>(session: Session, sql: string): Promise<Row[]> {
  if ((await session.query(READABLE)).length === 0) return [];
  return session.query<Row>(sql);
}

export async function readRenames(session: Session): Promise<Renames> {
  const stored = await fromRollouts<Stored>(session, ROLLOUTS);
  return new Renames(
    stored.map(({ tables, plan, ...times }) => ({
      ...times,
      tables: tables ?? (plan ? inferReshaped(plan) : []),
    })),
  );
}

/** Cheap, and different whenever `readRenames` would give others. */
export function renamesVersion(session: Session): Promise<object[]> {
  return fromRollouts(session, 'SELECT count(*) AS begun, count(ended_at) AS ended FROM teal.rollout');
}
