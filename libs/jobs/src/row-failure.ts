import { ValidationError } from '@teal/admin';
import { explainSaveFailure } from '@teal/changes';
import { FieldValueError, type Model } from '@teal/model';
import { asSqlError, errorMessage, explainDatabaseFailure, TealError } from '@teal/platform';

function sentences(verdict: ValidationError['verdict']): string[] {
  if (!verdict) return [];
  if (typeof verdict === 'string' || Array.isArray(verdict)) return [verdict].flat() as string[];
  return Object.entries(verdict).flatMap(([field, each = []]) =>
    [each].flat().map((text) => `${field}: ${text}`),
  );
}

/** Why a row's write threw, in words for the person who started the job. */
export function failureReason(error: unknown, model: Model): string {
  if (error instanceof ValidationError) return sentences(error.verdict).join(' ') || error.message;
  if (error instanceof FieldValueError) return `${error.field}: ${error.message}`;
  const explained = explainSaveFailure(error, model);
  const known = explained instanceof TealError ? explained : explainDatabaseFailure(error);
  const sql = asSqlError(error);
  // PostgreSQL's own message may quote a row that the person may not see.
  return (
    known?.message ?? (sql ? `The database refused a statement (SQLSTATE ${sql.code}).` : errorMessage(error))
  );
}
