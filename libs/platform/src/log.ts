import { trace } from '@opentelemetry/api';
import { destination, type Logger, pino, stdTimeFunctions } from 'pino';
import { asSqlError } from './database/sql-error.js';

export type Log = Logger;

/** V8 and Node quote the input that they could not read. */
function withoutInput({ name, message }: Error): string {
  return name === 'SyntaxError' ? 'Some text could not be parsed.' : message.replace(/\.? Received .*/s, '');
}

/** PostgreSQL's messages and TypeORM's wrappers quote values, so only names and codes are kept. */
export function describeError(error: unknown): object {
  const sql = asSqlError(error);
  if (sql) {
    const { code, table, column, constraint } = sql;
    return { type: 'SqlError', code, table, column, constraint };
  }
  if (!(error instanceof Error)) return { type: typeof error };
  const message = withoutInput(error);
  return { type: error.name, message, stack: error.stack?.replace(error.message, () => message) };
}

function placeInTrace(): object {
  const { traceId, spanId } = trace.getActiveSpan()?.spanContext() ?? {};
  return { traceId, spanId };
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
      mixin: placeInTrace,
    },
    destination({ dest: 2, sync: true }),
  );
}
