import type { Table } from '@teal/model';
import type { Session } from '@teal/platform';

/** A constraint or an index, as PostgreSQL writes it. */
export interface TableRule {
  readonly name: string;
  readonly definition: string;
  /** All that it reads, in expressions and conditions too. Null stands for the whole row. */
  readonly columns: readonly (string | null)[];
}

const namesOf = (numbers: string): string => `(
  SELECT coalesce(json_agg(a.attname ORDER BY n), '[]') FROM (SELECT DISTINCT unnest(${numbers}) AS n) used
  LEFT JOIN pg_attribute a ON a.attrelid = $1::oid AND a.attnum = n)`;

const OF_INDEX = `array_remove(i.indkey::int2[], 0::int2) || ARRAY(
  SELECT m[1]::int2 FROM regexp_matches(concat(i.indexprs, i.indpred), ':varattno (\\d+)', 'g') m)`;

export function constraintsOf(
  session: Session,
  table: Table,
): Promise<(TableRule & { target: number | null })[]> {
  return session.query(
    `SELECT c.conname AS name, pg_get_constraintdef(c.oid, true) AS definition, nullif(c.confrelid, 0)::int8::float8 AS target,
       ${namesOf(`CASE WHEN i.indexrelid IS NULL THEN c.conkey ELSE ${OF_INDEX} END`)} AS columns
     FROM pg_constraint c LEFT JOIN pg_index i ON i.indexrelid = c.conindid AND c.contype <> 'f'
     WHERE c.conrelid = $1::oid AND c.contype IN ('p', 'u', 'f', 'c', 'x') AND c.conparentid = 0
     ORDER BY strpos('pufcx', c.contype::text), c.conname`,
    [table.oid],
  );
}

export function indexesOf(session: Session, table: Table): Promise<(TableRule & { unique: boolean })[]> {
  return session.query(
    `SELECT c.relname AS name, i.indisunique AS unique, ${namesOf(OF_INDEX)} AS columns,
       substring(pg_get_indexdef(i.indexrelid, 0, true) FROM ' USING (.*)$') AS definition
     FROM pg_index i JOIN pg_class c ON c.oid = i.indexrelid
     WHERE i.indrelid = $1::oid AND i.indisvalid ORDER BY i.indisprimary DESC, c.relname`,
    [table.oid],
  );
}
