import { asSqlError, explainDatabaseFailure, TealError } from '@teal/platform';

/** What a person can be told of a failure, unless it is a fault of Teal's own. */
export function explainFailure(error: unknown): TealError | undefined {
  const known = error instanceof TealError ? error : explainDatabaseFailure(error);
  const sql = asSqlError(error);
  return known ?? (sql && new TealError('setup', `PostgreSQL refused a statement (${sql.message}).`));
}
