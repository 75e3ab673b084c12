import { destination, type Logger, pino, stdTimeFunctions } from 'pino';
import { asSqlError } from './database/sql-error.js';
import { currentTraceId } from './telemetry/index.js';

export type Log = Logger;

/** PostgreSQL's messages and TypeORM's wrappers quote values, so only names and codes are kept. */
function describeError(error: unknown): object {
  const sql = asSqlError(error);
  if (sql) {
    const { code, table, column, constraint } = sql;
    return { type: 'SqlError', code, table, column, constraint };
  }
  if (error instanceof Error) return { type: error.name, message: error.message, stack: error.stack };
  return { type: typeof error };
}

/** JSON lines on standard error; standard output belongs to the command's own result. */
export function createLog(level: string): Log {
  return pino(
    {
      level,
      base: null,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { error: describeError },
      mixin: () => ({ traceId: currentTraceId() }),
    },
    destination({ dest: 2, sync: true }),
  );
}
