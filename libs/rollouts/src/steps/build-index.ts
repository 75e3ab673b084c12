import { quoteTable } from '@teal/model';
import type { IndexStep } from '@teal/schema';
import type { Notify, Runner } from '../runner/runner.js';

export function buildIndex(runner: Runner, step: IndexStep, notify: Notify): Promise<void> {
  const { session } = runner;
  const name = quoteTable(step.index);

  /** Drops an invalid index of this name, and tells whether a valid one is there. */
  const clear = async (): Promise<boolean> => {
    const [index] = await session.query<{ valid: boolean }>(
      'SELECT indisvalid AS valid FROM pg_index WHERE indexrelid = to_regclass($1)',
      [name],
    );
    if (index && !index.valid) await session.query(`DROP INDEX CONCURRENTLY ${name}`);
    return index?.valid ?? false;
  };

  return runner.patiently(notify, async () => {
    if (await clear()) return;
    try {
      await session.query(step.sql);
    } catch (error) {
      // What a failed build leaves slows every write, and a unique one even refuses some.
      if (!runner.engine.signal?.aborted) await clear().catch(() => undefined);
      throw error;
    }
  });
}
