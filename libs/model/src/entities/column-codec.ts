import { createRequire } from 'node:module';
import type { Cell } from '@teal/platform';
import type pg from 'pg';
import type { DataSource, EntityMetadata } from 'typeorm';
import type { Column } from '../catalog/catalog.js';

/** Turns a column's text into an entity's property and back, exactly as TypeORM and its driver would. */
export interface ColumnCodec {
  hydrate(text: Cell): unknown;
  persist(value: unknown): Cell;
}

const { prepareValue } = createRequire(import.meta.url)('pg/lib/utils.js') as {
  prepareValue: (value: unknown) => string | Buffer | null;
};

export function columnCodec(
  dataSource: DataSource,
  metadata: EntityMetadata['columns'][number],
  column: Column,
): ColumnCodec {
  const { driver } = dataSource;
  // The project's own copy of pg, with any parsers that the project has set.
  const { types } = (driver as unknown as { postgres: typeof pg }).postgres;
  const parse = types.getTypeParser(column.baseType.oid) as (text: string) => unknown;
  return {
    hydrate: (text): unknown => driver.prepareHydratedValue(text === null ? null : parse(text), metadata),
    persist(value) {
      const prepared = prepareValue(driver.preparePersistentValue(value, metadata));
      return Buffer.isBuffer(prepared) ? `\\x${prepared.toString('hex')}` : prepared;
    },
  };
}
