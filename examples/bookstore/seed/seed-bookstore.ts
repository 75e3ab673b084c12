import { DataSource } from 'typeorm';
import { seedStatements } from './statements.js';

const SEED_LOCK = 0x626f6f6b;
/** From this many books on, filling takes long enough to report on. */
const MANY_BOOKS = 20_000;

/** Nothing that someone has stored is dropped or altered. */
const ADDS = /^(CREATE |COMMENT |ALTER TABLE \S+ ADD )/;

/** Creates and fills the tables in one transaction. A bookstore that exists only gains the tables and columns that it lacks. */
export async function seedBookstore(
  entities: DataSource,
  url: string,
  books: number,
  report: (step: string) => void,
): Promise<void> {
  const dataSource = await new DataSource({
    type: 'postgres',
    url,
    entities: entities.options.entities,
  }).initialize();
  try {
    await dataSource.transaction(async (manager) => {
      await manager.query('SELECT pg_advisory_xact_lock($1)', [SEED_LOCK]);
      const present = await manager.query<{ table: string; column: string }[]>(
        `SELECT table_name AS table, column_name AS column FROM information_schema.columns WHERE table_schema = 'public'`,
      );
      const isWhole = dataSource.entityMetadatas.every(({ tableName, columns }) =>
        columns.every(({ databaseName }) =>
          present.some(({ table, column }) => table === tableName && column === databaseName),
        ),
      );
      if (isWhole) return;
      const isFilled = present.some(({ table }) => table === 'book');
      for (const { query } of (await dataSource.driver.createSchemaBuilder().log()).upQueries)
        if (ADDS.test(query)) await manager.query(query);
      if (isFilled) return;
      for (const [name, statement] of Object.entries(seedStatements(books))) {
        if (books >= MANY_BOOKS) report(`Adding ${name}…`);
        await manager.query(statement);
      }
      await manager.query('ANALYZE');
    });
  } finally {
    await dataSource.destroy();
  }
}
