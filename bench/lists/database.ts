import { readFileSync } from 'node:fs';
import { TestDatabase } from '@teal/testing';

/** Loads bookstore.sql as psql would. */
export async function loadBookstore(books: number): Promise<TestDatabase> {
  const script = readFileSync(new URL('../bookstore.sql', import.meta.url), 'utf8');
  const sql = script
    .replace(/^\\set .*$/m, '')
    .replaceAll(':books', String(books))
    .replace(' \\g /dev/null', ';')
    .replace('VACUUM ANALYZE;', '');
  const db = await TestDatabase.create(`SET maintenance_work_mem = '1GB'; ${sql}`);
  await db.rows('VACUUM ANALYZE');
  await db.rows('CHECKPOINT');
  return db;
}
