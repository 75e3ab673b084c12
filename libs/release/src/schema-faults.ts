import type { Pool } from 'pg';
import type { EntityTable } from './entity-tables.js';
import { ask } from './pool.js';

interface CatalogColumn {
  readonly table: string;
  readonly name: string;
  /** An insert fails unless it sets this column. */
  readonly required: boolean;
  readonly values: string[] | null;
}

/** A trigger's type has 1 for a row trigger, 2 for BEFORE and 4 for INSERT; such a trigger may fill any column. */
const COLUMNS = `
  SELECT coalesce(json_agg(found), '[]') FROM (
    SELECT quoted AS table, a.attname AS name,
      a.attnotnull AND NOT a.atthasdef AND a.attidentity = '' AND t.typdefault IS NULL
        AND NOT EXISTS (SELECT FROM pg_trigger WHERE tgrelid = a.attrelid AND tgtype & 7 = 7) AS required,
      (SELECT json_agg(enumlabel) FROM pg_enum WHERE enumtypid IN (t.oid, t.typelem)) AS values
    FROM unnest($1::text[]) quoted
    JOIN pg_attribute a ON a.attrelid = to_regclass(quoted) AND a.attnum > 0 AND NOT a.attisdropped
    JOIN pg_type t ON t.oid = a.atttypid) found`;

/**
 * Why the entities' statements would fail on this database. While a rollout is open a column may keep its old type,
 * so `namesOnly` leaves the values of enums alone.
 */
export async function schemaFaults(
  pool: Pool,
  tables: readonly EntityTable[],
  namesOnly: boolean,
): Promise<string[]> {
  const catalog = JSON.parse(
    (await ask(pool, COLUMNS, [tables.map(({ quoted }) => quoted)])) ?? '[]',
  ) as CatalogColumn[];
  return tables.flatMap(({ name: table, quoted, defined, columns }) => {
    const present = catalog.filter((column) => column.table === quoted);
    if (present.length === 0) return `the table ${table} does not exist`;
    const lacking = columns.flatMap(({ name, values }) => {
      const found = present.find((column) => column.name === name);
      if (!found) return `the column ${table}.${name} does not exist`;
      const unknown = namesOnly
        ? []
        : values.filter((value) => found.values && !found.values.includes(value));
      return unknown.map((value) => `${table}.${name} does not allow "${value}"`);
    });
    const unset = present.filter(
      ({ name, required }) => defined && required && !columns.some((each) => each.name === name),
    );
    return [
      ...lacking,
      ...unset.map(
        ({ name }) =>
          `${table}.${name} needs a value that the entity lacks (mark an entity that never inserts with synchronize: false)`,
      ),
    ];
  });
}
