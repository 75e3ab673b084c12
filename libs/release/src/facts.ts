import type { SchemaState } from '@teal/schema';

/**
 * What a release expects of the database, as pairs that can be compared one by one. Leases store them, and
 * applications with older copies of this package write them, so a key's and a value's form never change.
 */
export type Facts = Readonly<Record<string, string>>;

/** The value for a table or column that a release uses without defining it. */
export const USED = '?';

export const tableKey = (table: string): string => JSON.stringify([table]);
export const columnKey = (table: string, column: string): string => JSON.stringify([table, column]);

/** Settings that are left out equal those that are off, and their order means nothing. */
function spell(definition: object): string {
  return JSON.stringify(definition, (_key, value: unknown) =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? Object.fromEntries(
          Object.entries(value)
            .filter(([, setting]) => setting !== false && setting !== null)
            .sort(([a], [b]) => (a < b ? -1 : 1)),
        )
      : value,
  );
}

/** Comments and the names of indexes and constraints are left out: no statement of a release depends on them. */
export function factsOf({ tables, enums }: SchemaState): Facts {
  const facts: Record<string, string> = {};
  for (const { name: table, columns, indexes, constraints } of tables) {
    facts[tableKey(table)] = '';
    for (const column of columns) {
      const values = enums.find(({ name }) => name === column.enum)?.values;
      facts[columnKey(table, column.name)] = spell({ ...column, name: null, comment: null, enum: values });
    }
    for (const rule of [...indexes, ...constraints])
      facts[JSON.stringify([table, null, spell({ ...rule, name: null })])] = '';
  }
  return facts;
}
