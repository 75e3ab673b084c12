import type { SchemaState } from '@teal/schema';
import { canonicalType, expressionKey, ruleKey } from '@teal/schema/spelling';

/**
 * What a release expects of the database, as pairs that can be compared one by one. Leases store them, and
 * applications with older copies of this package write them, so a key's and a value's form never change.
 */
export type Facts = Readonly<Record<string, string>>;

/** The value for a table or column that a release uses without defining it. */
export const USED = '?';

export const tableKey = (table: string): string => JSON.stringify([table]);
export const columnKey = (table: string, column: string): string => JSON.stringify([table, column]);

/** Comments and the names of enums, indexes and constraints are left out: no statement of a release depends on them. */
export function factsOf({ tables, enums }: SchemaState): Facts {
  const facts: Record<string, string> = {};
  for (const { name: table, columns, indexes, constraints } of tables) {
    facts[tableKey(table)] = '';
    for (const column of columns) {
      facts[columnKey(table, column.name)] = JSON.stringify([
        canonicalType(column.type),
        enums.find(({ name }) => name === column.enum)?.values,
        column.nullable ?? false,
        ...[column.default, column.computed].map((sql) => sql && expressionKey(sql)),
        column.generated,
        column.collation,
      ]);
    }
    for (const rule of [...indexes, ...constraints]) facts[JSON.stringify([table, null, ruleKey(rule)])] = '';
  }
  return facts;
}
