import { ValidationError } from '@teal/admin';
import { requiredMessage } from '@teal/editing';
import { inSentence, t, translate } from '@teal/i18n';
import { type Column, fieldOfColumn, type Model, readableCheck, relationOfField } from '@teal/model';
import {
  asSqlError,
  FieldErrors,
  isDataError,
  SQL_STATE,
  type SqlError,
  TealError,
  wasRaised,
} from '@teal/platform';
import { joinNames } from './join-names.js';

function labelsOf(model: Model, columns: readonly Column[]): string {
  const fields = columns.flatMap((column) => fieldOfColumn(model, column) ?? []);
  return joinNames(fields.map((field) => inSentence(relationOfField(model, field)?.label ?? field.label)));
}

export function uniqueSentence(model: Model, columns: readonly Column[]): string {
  return t`Another ${inSentence(model.label)} already has this ${labelsOf(model, columns)}.`;
}

export function checkSentence(check: string): string {
  return t`This must hold: ${readableCheck(check)}.`;
}

function sentence(
  error: SqlError,
  model: Model,
  columns: readonly Column[],
  check: string | undefined,
): string | undefined {
  const fields = columns.flatMap((column) => fieldOfColumn(model, column) ?? []);
  const names = labelsOf(model, columns);
  const elsewhere = t`The database refused this change by its rule "${error.constraint}" on "${error.table}".`;
  if (wasRaised(error)) return translate(error.message);
  switch (error.code) {
    case SQL_STATE.notNull:
      return fields.length > 0
        ? requiredMessage()
        : t`The column "${error.column}" of "${error.table}" needs a value, and no field here sets it.`;
    case SQL_STATE.unique:
      return fields.length > 0 ? uniqueSentence(model, columns) : elsewhere;
    case SQL_STATE.exclusion:
      return fields.length > 0
        ? t`This ${names} conflicts with another ${inSentence(model.label)}.`
        : elsewhere;
    case SQL_STATE.foreignKey:
    case SQL_STATE.restrict:
      return fields.length > 0
        ? t`This ${names} does not exist.`
        : t`Rows of "${error.table}" depend on a value that this would change.`;
    case SQL_STATE.check:
      if (check) return checkSentence(check);
      return error.constraint ? elsewhere : t`No partition of the table takes a row with these values.`;

    case '54000':
      return t`A value is too long for the index on its column.`;
    default:
      return isDataError(error) ? t`A value does not fit its column (SQLSTATE ${error.code}).` : undefined;
  }
}

/** Turns PostgreSQL's refusal of a save into a message on the fields concerned. Anything else comes back as it is. */
export function explainSaveFailure(error: unknown, model: Model): unknown {
  const sql = asSqlError(error);
  if (!sql) return error;
  const constraint = model.table.constraints.get(sql.constraint ?? '');
  const isOwn = sql.table === model.table.name || model.table.kind === 'partitioned';
  const column = model.table.columns.get(sql.column ?? '');
  const columns = isOwn ? (constraint?.columns ?? (column ? [column] : [])) : [];
  const message = sentence(sql, model, columns, isOwn ? constraint?.check : undefined);
  return message
    ? FieldErrors.of(
        columns.flatMap((each) => fieldOfColumn(model, each)?.name ?? []),
        message,
      )
    : error;
}

export function explainDeleteFailure(error: unknown, model: Model): unknown {
  const sql = asSqlError(error);
  if (sql && wasRaised(sql)) return new TealError('conflict', translate(sql.message));
  if (!sql?.code.startsWith('23')) return error;
  return new TealError(
    'conflict',
    t`This ${inSentence(model.label)} cannot be deleted: rows of "${sql.table}" depend on it.`,
  );
}

const BUGS = [TypeError, ReferenceError, RangeError, SyntaxError];

/** An entity's listener refuses a write by throwing, and its message is meant for the person. */
export function explainListenerFailure(error: unknown): never {
  if (error instanceof ValidationError) throw error;
  const isRefusal =
    error instanceof Error &&
    !asSqlError(error) &&
    !('code' in error) &&
    !BUGS.some((bug) => error instanceof bug);
  throw isRefusal ? FieldErrors.of([], translate(error.message)) : error;
}
