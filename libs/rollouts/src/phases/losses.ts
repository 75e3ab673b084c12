import type { RolloutLoss } from '@teal/contracts';
import { quoteName, quoteTable } from '@teal/model';
import type { Queryable } from '@teal/platform';
import type { Plan } from '@teal/schema';

/** Counts the values in what only green has. A rollout that stopped early has not made all of it. */
export async function countLosses(database: Queryable, { greenOnly }: Plan): Promise<RolloutLoss[]> {
  const losses: RolloutLoss[] = [];
  for (const [name, places] of groupBy(greenOnly, ({ table }) => quoteTable(table))) {
    const columns = await database.query<{ name: string }>(
      'SELECT attname AS name FROM pg_attribute WHERE attrelid = to_regclass($1) AND NOT attisdropped',
      [name],
    );
    const made = places.filter(({ column }) => columns.some((each) => each.name === (column ?? each.name)));
    if (made.length === 0) continue;
    const counts = made.map(({ column }) => `count(${column === undefined ? '*' : quoteName(column)})`);
    const [row] = await database.query<{ counts: number[] }>(
      `SELECT to_json(ARRAY[${counts.join(', ')}]) AS counts FROM ${name}`,
    );
    losses.push(
      ...made.map(({ table, column = null }, index) => ({
        table: `${table.schema}.${table.name}`,
        column,
        rows: row?.counts[index] ?? 0,
      })),
    );
  }
  return losses;
}

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}
