import { t } from '@teal/i18n';
import { errorCode, TealError } from '../errors.js';

/** An error from the server. `message` may quote a value; the detail, which quotes rows, is left out. */
export interface SqlError {
  readonly code: string;
  readonly severity: string;
  readonly message: string;
  /** The function of the server that reported it. */
  readonly routine?: string;
  readonly schema?: string;
  readonly table?: string;
  readonly column?: string;
  readonly constraint?: string;
}

export const SQL_STATE = {
  notNull: '23502',
  restrict: '23001',
  foreignKey: '23503',
  unique: '23505',
  check: '23514',
  exclusion: '23P01',

  cancelled: '57014',
  privilege: '42501',
} as const;

/** Goes by shape: the project's TypeORM may bring its own copy of the driver, and wraps its errors. */
export function asSqlError(error: unknown): SqlError | undefined {
  if (!(error instanceof Error)) return undefined;
  if ('driverError' in error) return asSqlError(error.driverError);
  return 'severity' in error && errorCode(error) ? (error as unknown as SqlError) : undefined;
}

/** Whether a function's own RAISE made it, with whatever code. Its author wrote the message for people to read. */
export function wasRaised(error: SqlError): boolean {
  return error.routine === 'exec_stmt_raise';
}

/** Whether the server refused a value as malformed or out of range. */
export function isDataError(error: SqlError | undefined): boolean {
  return error?.code.startsWith('22') ?? false;
}

const LOST = /^(ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|08...|57P0.|53300)$/;
const LOST_MESSAGE = /^(Connection terminated|timeout exceeded when trying|Client has encountered)/;

/** Explains the database failures that any request can meet. */
export function explainDatabaseFailure(error: unknown): TealError | undefined {
  const sql = asSqlError(error);
  const lost =
    LOST.test(errorCode(error) ?? '') || (error instanceof Error && LOST_MESSAGE.test(error.message));
  if (lost || sql?.severity === 'FATAL') {
    return new TealError('unavailable', t`The database is busy or cannot be reached. Try again in a moment.`);
  }
  switch (sql?.code) {
    case SQL_STATE.cancelled:
      return new TealError('timeout', t`The database took too long, so Teal stopped the query.`);
    case '55P03':
    case '40P01':
    case '40001':
      return new TealError('conflict', t`Another transaction holds this data. Nothing changed; try again.`);
    case SQL_STATE.privilege:
      return new TealError(
        'forbidden',
        t`The database refused Teal's role (${sql.message}); grant the role that privilege.`,
      );
    case '42P01':
    case '42703':
      return new TealError(
        'unavailable',
        t`The schema has changed (${sql.message}); try again, and if it lasts, run "teal check".`,
      );
    case '42704':
      return new TealError(
        'conflict',
        t`The database could not read these rows (${sql.message}). If a policy needs a setting, add it to the database URL, as in ?options=-c%20app.tenant_id%3D1.`,
      );
    case '0A000':
    case '55000':
    case '25006':
      return new TealError('conflict', t`The database cannot do this: ${sql.message}.`);
    default:
      // A view's or a policy's own expression failed on some row.
      return sql && /^(21|22|P0)/.test(sql.code)
        ? new TealError('conflict', t`The database could not work out these rows (SQLSTATE ${sql.code}).`)
        : undefined;
  }
}
