import { quoteName } from '@teal/model';
import type { Session } from '@teal/platform';
import type { ForeignKey, Shape } from '../rows/shape.js';

const list = (names: readonly string[], prefix = ''): string =>
  names.map((name) => prefix + quoteName(name)).join(', ');

/** Rows travel as PostgreSQL's own text, so no value changes on the way. */
async function transfer(
  source: Session,
  scratch: Session,
  table: Shape,
  rest: string,
  values: unknown[],
): Promise<number> {
  const rows = await source.query<{ text: string }>(
    `SELECT (r.*)::text AS text FROM ${table.from} r ${rest}`,
    values,
  );
  const names = list(table.columns.filter(({ computed }) => !computed).map(({ name }) => name));
  if (names === '') return 0;
  const added = await scratch.query(
    `INSERT INTO ${table.sql} (${names}) OVERRIDING SYSTEM VALUE
     SELECT ${names} FROM unnest($1::text[]::${table.sql}[]) ON CONFLICT DO NOTHING RETURNING 1`,
    [rows.map(({ text }) => text)],
  );
  return added.length;
}

async function fetchParents(
  source: Session,
  scratch: Session,
  child: Shape,
  key: ForeignKey,
  parent: Shape,
): Promise<number> {
  const missing = await scratch.cells({
    text: `SELECT DISTINCT ${list(key.columns, 'c.')} FROM ${child.from} c WHERE (${list(key.columns, 'c.')}) IS NOT NULL
      AND NOT EXISTS (SELECT FROM ${parent.from} p WHERE (${list(key.targets, 'p.')}) = (${list(key.columns, 'c.')}))`,
    values: [],
  });
  if (missing.length === 0) return 0;
  const types = key.targets.map((target) => parent.columns.find(({ name }) => name === target)?.type);
  const arrays = types.map((type, place) => `$${place + 1}::text[]::${type}[]`).join(', ');
  const values = key.targets.map((_, place) => missing.map((row) => row[place]));
  return transfer(
    source,
    scratch,
    parent,
    `WHERE (${list(key.targets, 'r.')}) IN (SELECT * FROM unnest(${arrays}))`,
    values,
  );
}

/** Copies some rows of each table, and every row that those refer to. */
export async function copyRealRows(
  source: Session,
  scratch: Session,
  tables: readonly Shape[],
  limit: number,
): Promise<void> {
  for (const table of tables) await transfer(source, scratch, table, 'LIMIT $1', [limit]);
  for (let added = true; added;) {
    added = false;
    for (const child of tables.toReversed()) {
      for (const key of child.foreignKeys) {
        const parent = tables.find(({ sql }) => sql === key.table);
        if (parent && (await fetchParents(source, scratch, child, key, parent)) > 0) added = true;
      }
    }
  }
}
