import { dataSource, seedBookstore } from '@teal/bookstore';
import { TestDatabase } from '@teal/testing';
import { REPOSITORY } from './command.js';

/** The arguments that serve the example's own configuration. */
export const BOOKSTORE_ARGS: readonly string[] = [
  '--config',
  `${REPOSITORY}examples/bookstore/admin.config.ts`,
];

export async function bookstoreDatabase(books = 300): Promise<TestDatabase> {
  const db = await TestDatabase.create();
  await seedBookstore(dataSource, db.url, books, () => undefined);
  return db;
}
