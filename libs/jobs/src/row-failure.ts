import { asRefusal } from '@teal/changes';
import { t } from '@teal/i18n';
import type { Model } from '@teal/model';
import { asSqlError, errorMessage, explainDatabaseFailure } from '@teal/platform';

/** Why a row's write threw, in words for the person who started the job. */
export function failureReason(error: unknown, model: Model): string {
  const known = asRefusal(error, model)?.toError() ?? explainDatabaseFailure(error);
  if (known) return known.message;
  const sql = asSqlError(error);
  // PostgreSQL's own message may quote a row that the person may not see.
  return sql ? t`The database refused a statement (SQLSTATE ${sql.code}).` : errorMessage(error);
}
