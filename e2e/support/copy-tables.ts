import type { TestDatabase } from '@teal/testing';
import { expect } from 'vitest';
import type { Client } from './client.js';
import { exported, ImportClient } from './transfer.js';

export interface Side {
  readonly db: TestDatabase;
  readonly admin: Client;
}

/** Every table that is no partition, with the tables that it refers to ahead of it. */
export async function tablesInOrder(db: TestDatabase): Promise<{ key: string; sql: string }[]> {
  let left = await db.rows<{ key: string; sql: string; needs: string[] }>(
    `SELECT nspname || '.' || relname AS key, c.oid::regclass::text AS sql,
       ARRAY(SELECT confrelid::regclass::text FROM pg_constraint WHERE contype = 'f' AND confrelid <> c.oid
               AND coalesce(pg_partition_root(conrelid), conrelid) = c.oid) AS needs
     FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
     WHERE relkind IN ('r', 'p') AND NOT relispartition AND nspname !~ '^(pg_|information_schema|teal)' ORDER BY 1`,
  );
  const ordered = [];
  while (left.length > 0) {
    const ready = left.filter(({ needs }) => !left.some(({ sql }) => needs.includes(sql)));
    if (ready.length === 0) throw new Error('Some tables refer to each other.');
    ordered.push(...ready);
    left = left.filter((table) => !ready.includes(table));
  }
  return ordered;
}

/** A table's rows as PostgreSQL itself prints them. */
export function rowsOf(db: TestDatabase, table: string): Promise<unknown[]> {
  return db.rows(`SELECT t::text FROM ${table} t ORDER BY t::text COLLATE "C"`);
}

/** Exports a table, imports it into an empty copy after a dry run, and compares the two by SQL. */
export async function expectCopied(
  from: Side,
  to: Side,
  table: { key: string; sql: string },
  format: string,
): Promise<void> {
  const original = await rowsOf(from.db, table.sql);
  const file = await exported(from.admin, table.key, { format });
  const upload = await ImportClient.upload(to.admin, table.key, file, undefined, `rows.${format}`);
  for (const dryRun of [true, false]) {
    const { counts, rows } = await upload.run(dryRun);
    expect(rows.filter(({ outcome }) => outcome === 'refused').slice(0, 3), table.key).toEqual([]);
    expect(counts, table.key).toEqual({ added: original.length, changed: 0, unchanged: 0, refused: 0 });
    expect(await rowsOf(to.db, table.sql), table.key).toEqual(dryRun ? [] : original);
  }
  const again = await (
    await ImportClient.upload(to.admin, table.key, file, undefined, `rows.${format}`)
  ).run();
  expect(again.counts, table.key).toEqual({ added: 0, changed: 0, unchanged: original.length, refused: 0 });
}
