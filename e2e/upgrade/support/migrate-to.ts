import { connectDatabase, type MigrateOptions, migrateState } from '@teal/platform';

/** Does to Teal's schema what the start of a release with these migrations does. */
export async function migrateTo(
  url: string,
  migrations: readonly string[],
  options: MigrateOptions = {},
): Promise<{ created: boolean }> {
  const database = await connectDatabase(
    { connectionString: url },
    { poolSize: 1, statementTimeoutMs: 10_000 },
  );
  return migrateState(database, { ...options, migrations }).finally(() => database.close());
}
