import { asSqlError, explainDatabaseFailure, SQL_STATE, TealError } from '@teal/platform';

/** Another worker has the job, or nobody wants it any more. */
export class Superseded extends Error {
  override readonly name = 'Superseded';
}

/** Another transaction is in the way. */
export function isContention(error: unknown): boolean {
  return ['55P03', '40P01', '40001'].includes(asSqlError(error)?.code ?? '');
}

/** The database cannot go on, whichever row is next. */
export function isOutage(error: unknown): boolean {
  const code = asSqlError(error)?.code ?? '';
  return code === SQL_STATE.privilege || /^(25006|53|58|XX)/.test(code) || isSchemaChange(error);
}

function isSchemaChange(error: unknown): boolean {
  return asSqlError(error) !== undefined && explainDatabaseFailure(error)?.kind === 'unavailable';
}

/** What to tell the person, and whether trying again could help. */
export function explainStop(error: unknown): { message: string; final: boolean } {
  if (isContention(error)) return { message: 'Another transaction holds the next row.', final: false };
  if (asSqlError(error)?.code === '25P03')
    return { message: 'A batch ran no statement for longer than TEAL_JOB_TIMEOUT_MS allows.', final: false };
  const known = error instanceof TealError ? error : explainDatabaseFailure(error);
  if (!known) return { message: "Something went wrong; Teal's log has the cause.", final: false };
  return { message: known.message, final: known.kind !== 'unavailable' };
}
