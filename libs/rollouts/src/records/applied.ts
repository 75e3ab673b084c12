import { isoInstant, type Queryable } from '@teal/platform';
import type { AppliedMigration, Plan } from '@teal/schema';

/** False in a database where no command has needed Teal's tables for rollouts yet. */
export async function hasRecords(database: Queryable): Promise<boolean> {
  const found = await database.query(
    `SELECT FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
     WHERE n.nspname = 'teal' AND c.relname = 'applied_migration'`,
  );
  return found.length > 0;
}

export async function readApplied(
  database: Queryable,
): Promise<(AppliedMigration & { appliedAt: string })[]> {
  if (!(await hasRecords(database))) return [];
  return database.query(
    `SELECT id, checksum, ${isoInstant('applied_at')} AS "appliedAt" FROM teal.applied_migration ORDER BY applied_at, id`,
  );
}

export async function recordApplied(
  session: Queryable,
  { direction, migrations }: Pick<Plan, 'direction' | 'migrations'>,
): Promise<void> {
  for (const { id, checksum } of migrations) {
    if (direction === 'backward')
      await session.query('DELETE FROM teal.applied_migration WHERE id = $1', [id]);
    else
      await session.query('INSERT INTO teal.applied_migration (id, checksum) VALUES ($1, $2)', [
        id,
        checksum,
      ]);
  }
}
