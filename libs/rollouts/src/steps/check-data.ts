import { asSqlError, isDataError } from '@teal/platform';
import type { CheckStep } from '@teal/schema';
import type { Notify, Runner } from '../runner/runner.js';
import { StepFailed } from './failure.js';

export async function checkData(runner: Runner, { sql, message }: CheckStep, notify: Notify): Promise<void> {
  const rows = await runner
    .transaction(notify, () => runner.session.query<{ key?: string | null }>(sql))
    .catch((error: unknown) => {
      const refusal = asSqlError(error);
      throw isDataError(refusal)
        ? new StepFailed(`${message} PostgreSQL says: ${refusal?.message}.`, message)
        : error;
    });
  if (rows.length === 0) return;
  const keys = rows.flatMap(({ key }) => key ?? []);
  throw new StepFailed(
    keys.length > 0 ? `${message} Keys of such rows: ${keys.join('; ')}.` : message,
    message,
  );
}
