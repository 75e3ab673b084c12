import { asSqlError, errorMessage, explainDatabaseFailure, isDataError, TealError } from '@teal/platform';
import type { Step } from '@teal/schema';

/** A failure with a part that only whoever runs the command may read: keys, or a value that PostgreSQL quotes. */
export class StepFailed extends TealError {
  constructor(
    message: string,
    readonly withoutValues: string,
  ) {
    super('conflict', message);
  }
}

export function explainStepFailure(error: unknown, step: Step): unknown {
  if (error instanceof TealError) return error;
  const failed = `The step "${step.description}" failed`;
  const known = explainDatabaseFailure(error);
  if (known?.kind === 'unavailable' && !asSqlError(error)?.code.startsWith('42'))
    return new TealError(
      'unavailable',
      `${failed}: the connection was lost. Run the command again; it resumes here.`,
    );
  const sql = asSqlError(error);
  if (!sql) return new StepFailed(`${failed}: ${errorMessage(error)}`, `${failed}: its code threw an error.`);
  const sentence = `${failed}: ${sql.message} (SQLSTATE ${sql.code}).`;
  const quotes = isDataError(sql) || sql.code.startsWith('P0');
  return new StepFailed(sentence, quotes ? `${failed} on a row's value (SQLSTATE ${sql.code}).` : sentence);
}

/** What the rollout's record, and so its page, says of a failure. */
export function storedFailure(error: unknown): string {
  if (error instanceof StepFailed) {
    const more = error.message === error.withoutValues ? '' : ' The same command at a terminal says more.';
    return error.withoutValues + more;
  }
  const known = error instanceof TealError ? error : explainDatabaseFailure(error);
  return known?.message ?? "Something went wrong; Teal's log has the cause.";
}
