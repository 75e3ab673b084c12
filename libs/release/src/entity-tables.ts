import { tableNameOf } from '@teal/schema/entities';
import type { DataSource } from 'typeorm';
import { columnKey, type Facts, tableKey, USED } from './facts.js';

/** A table or view as the entities' statements use it. */
export interface EntityTable {
  /** As the migrations name it. */
  readonly name: string;
  /** As the statements name it. */
  readonly quoted: string;
  /** The entities define it, and so are expected to insert into it. */
  readonly defined: boolean;
  readonly columns: { readonly name: string; readonly values: readonly string[] }[];
}

const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`;

export function entityTables({ entityMetadatas }: DataSource): EntityTable[] {
  const tables = new Map<string, EntityTable>();
  for (const entity of entityMetadatas) {
    const { schema, tableName, tableType, synchronize, columns } = entity;
    const path = schema ? [schema, tableName] : [tableName];
    const name = tableNameOf(entity);
    const defined = synchronize && tableType !== 'view';
    const table = tables.get(name) ?? { name, quoted: path.map(quote).join('.'), defined, columns: [] };
    tables.set(name, table);
    for (const column of columns) {
      if (column.isVirtualProperty || table.columns.some((each) => each.name === column.databaseName))
        continue;
      table.columns.push({ name: column.databaseName, values: column.enum?.map(String) ?? [] });
    }
  }
  return [...tables.values()];
}

/** A release depends on what its `synchronize: false` entities read, though no migration comes from them. */
export function usedFacts(tables: readonly EntityTable[]): Facts {
  const keys = tables
    .filter(({ defined }) => !defined)
    .flatMap(({ name, columns }) => [
      tableKey(name),
      ...columns.map((column) => columnKey(name, column.name)),
    ]);
  return Object.fromEntries(keys.map((key) => [key, USED]));
}
