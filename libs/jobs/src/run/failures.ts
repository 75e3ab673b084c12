import { t } from '@teal/i18n';
import { asSqlError, explainDatabaseFailure, SQL_STATE, TealError } from '@teal/platform';
import type { JobRecord } from '../store/job-record.js';
import { UNEXPLAINED } from '../store/known-errors.js';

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

/** About eight seconds. A failure that repeats, and is not the database's, is most likely a fault in some code. */
const MOST_UNEXPLAINED_TRIES = 6;

/** What to tell the person, and whether trying again could help. */
export function explainStop(
  error: unknown,
  job: Pick<JobRecord, 'tries' | 'error'>,
): { message: string; final: boolean } {
  if (isContention(error)) return { message: t`Another transaction holds the next row.`, final: false };
  if (asSqlError(error)?.code === '25P03')
    return { message: t`A batch ran no statement for longer than TEAL_JOB_TIMEOUT_MS allows.`, final: false };
  const known = error instanceof TealError ? error : explainDatabaseFailure(error);
  if (!known)
    return { message: UNEXPLAINED, final: job.error === UNEXPLAINED && job.tries >= MOST_UNEXPLAINED_TRIES };
  return { message: known.message, final: known.kind !== 'unavailable' };
}
