import { DataSource } from 'typeorm';
import { seedStatements } from './statements.js';

const SEED_LOCK = 0x626f6f6b;
/** From this many books on, filling takes long enough to report on. */
const MANY_BOOKS = 20_000;

/** Creates and fills the tables in one transaction, unless they exist. */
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
      if ((await manager.query<unknown[]>(`SELECT WHERE to_regclass('public.book') IS NOT NULL`)).length > 0)
        return;
      for (const { query } of (await dataSource.driver.createSchemaBuilder().log()).upQueries)
        await manager.query(query);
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
