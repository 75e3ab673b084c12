import { asSqlError, type Database, type Session, SQL_STATE } from '@teal/platform';

/** Where an extra such as a count or a facet runs, and for how long it may. */
export interface Budget {
  readonly database: Pick<Database, 'read'>;
  readonly timeoutMs: number;
  /** Aborts when nobody wants the answer any more. */
  readonly signal: AbortSignal;
}

/** Undefined when the work, all its statements together, outlasts the budget. */
export async function withinBudget<T>(
  { database, timeoutMs, signal }: Budget,
  work: (session: Session) => Promise<T>,
): Promise<T | undefined> {
  const late = new AbortController();
  // A little later than the server's own limit, which ends a single statement without costing its connection.
  const timer = setTimeout(() => late.abort(), timeoutMs + 200);
  const stop = (): void => late.abort();
  signal.addEventListener('abort', stop);
  try {
    signal.throwIfAborted();
    return await database.read(work, { signal: late.signal, timeoutMs });
  } catch (error) {
    if (!signal.aborted && (late.signal.aborted || asSqlError(error)?.code === SQL_STATE.cancelled))
      return undefined;
    throw error;
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', stop);
  }
}
