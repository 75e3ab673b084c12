import type { Hides } from '@teal/model';
import { type DataPlace, HELPER_PREFIX } from '@teal/schema';
import type { DataSource } from 'typeorm';

/**
 * Hides a rollout's helper objects, and the columns and views that repeat others under the new release's names. An
 * entity that already uses such a name keeps it.
 */
export function rolloutHelpers(duplicates: readonly DataPlace[], dataSource: DataSource | undefined): Hides {
  const isMapped = ({ table, column }: DataPlace): boolean =>
    (dataSource?.entityMetadatas ?? []).some(
      ({ tableName, schema = table.schema, columns }) =>
        tableName === table.name &&
        schema === table.schema &&
        (column === undefined || columns.some(({ databaseName }) => databaseName === column)),
    );
  const hidden = duplicates.filter((place) => !isMapped(place));
  return ({ schema, name }, column) =>
    (column ?? name).startsWith(HELPER_PREFIX) ||
    hidden.some(
      (place) => place.table.schema === schema && place.table.name === name && place.column === column,
    );
}
