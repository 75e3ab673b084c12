import type { DataSource } from 'typeorm';
import { named, type SchemaState } from '../state/state.js';
import { tableNameOf } from './entity-state.js';

/**
 * `synchronize: false` on an entity or index asks for it to be left alone. One that migrations made earlier stays in the
 * wanted state as it is, where its absence would read as a wish to drop it.
 */
export function keepUnsynchronized(
  dataSource: DataSource,
  wanted: SchemaState,
  before: SchemaState,
): SchemaState {
  const entities = dataSource.entityMetadatas;
  const left = entities.filter(({ synchronize }) => !synchronize).map(tableNameOf);
  const kept = before.tables.filter(({ name }) => left.includes(name) && !named(wanted.tables, name));
  const tables = wanted.tables.map((table) => {
    const declared = entities
      .filter((entity) => tableNameOf(entity) === table.name)
      .flatMap(({ indices }) => indices);
    const indexes = named(before.tables, table.name)?.indexes.filter(
      ({ name }) => named(declared, name)?.synchronize === false,
    );
    return { ...table, indexes: [...table.indexes, ...(indexes ?? [])] };
  });
  const used = kept.flatMap(({ columns }) => columns.map((column) => column.enum));
  const enums = before.enums.filter(({ name }) => used.includes(name) && !named(wanted.enums, name));
  return { ...wanted, tables: [...tables, ...kept], enums: [...wanted.enums, ...enums] };
}
