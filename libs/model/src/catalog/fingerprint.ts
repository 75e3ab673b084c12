import { OWN_SCHEMAS, type Queryable } from '@teal/platform';

// A catalog row's xmin changes with the row. pg_class's would also change with each TRUNCATE and REFRESH.
const FINGERPRINT = `
  WITH relation AS (
    SELECT c.oid, concat(n.nspname, '.', c.relname, c.relacl, c.relrowsecurity) AS fact
    FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
    WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND NOT c.relispartition
      AND n.nspname !~ '^(pg_|_timescaledb)' AND n.nspname <> 'information_schema' AND n.nspname <> ALL($1))
  SELECT concat(count(*), ' ', sum(hashtextextended(fact, 0))) AS fingerprint FROM (
    SELECT oid || fact FROM relation
    UNION ALL SELECT concat(attrelid, ' ', attnum, ' ', a.xmin) FROM pg_attribute a JOIN relation r ON r.oid = attrelid WHERE attnum > 0
    UNION ALL SELECT concat(c.oid, ' ', c.xmin) FROM pg_constraint c JOIN relation r ON r.oid = conrelid
    UNION ALL SELECT concat(indexrelid, indisvalid) FROM pg_index JOIN relation r ON r.oid = indrelid
    UNION ALL SELECT concat(t.oid, tgenabled) FROM pg_trigger t JOIN relation r ON r.oid = tgrelid WHERE NOT tgisinternal
    UNION ALL SELECT concat(t.oid, ' ', t.xmin) FROM pg_type t WHERE typtype IN ('e', 'd')
    UNION ALL SELECT concat(oid, enumlabel) FROM pg_enum) facts (fact)`;

/** Changes when `readCatalog` would give another structure. It is one statement, and waits for no table's lock. */
export async function catalogFingerprint(session: Queryable): Promise<string> {
  const [row] = await session.query<{ fingerprint: string }>(FINGERPRINT, [OWN_SCHEMAS]);
  return row?.fingerprint ?? '';
}
