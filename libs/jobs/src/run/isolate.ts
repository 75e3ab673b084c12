import { errorCode } from '@teal/platform';
import type { Batch, BatchResult, JobKind, Setback } from '../kind.js';
import { isContention, isOutage } from './failures.js';

export interface Isolated extends BatchResult {
  readonly handled: number;
  readonly setbacks: readonly Setback[];
  /** Whether some try threw, and so the time taken says nothing of the items' cost. */
  readonly stumbled: boolean;
}

export interface Patience {
  /** By `performance.now()`. */
  readonly deadline: number;
  /** The first item has been waited for long enough: if it is still locked, it fails. */
  readonly lastTry: boolean;
}

/**
 * Gets through the start of a batch. What throws is rolled back and halved, until a bad item stands alone and fails.
 * The first success ends the batch, so a transaction keeps one subtransaction however many rows are bad.
 */
export async function isolate(
  kind: JobKind,
  batch: Batch<unknown, unknown>,
  { deadline, lastTry }: Patience,
  report: (error: unknown) => void,
): Promise<Isolated> {
  const { session, items } = batch;
  const failures: Setback[] = [];
  for (let size = items.length; ; size = Math.ceil(size / 2)) {
    const start = failures.length;
    const part = { ...batch, items: items.slice(start, start + size) };
    await session.query('SAVEPOINT teal_batch');
    try {
      const { handled = size, setbacks = [], ...rest } = await kind.run(part);
      // A deferred constraint would otherwise fail the commit, and name no row.
      await session.query('SET CONSTRAINTS ALL IMMEDIATE');
      return {
        ...rest,
        handled: start + handled,
        setbacks: [...failures, ...setbacks.map((each) => ({ ...each, index: start + each.index }))],
        stumbled: size < items.length,
      };
    } catch (error) {
      // This fails too if the connection is lost, so no row is blamed for that.
      await session.query('ROLLBACK TO teal_batch; RELEASE teal_batch').catch((lost: unknown) => {
        throw errorCode(error) ? error : lost;
      });
      if (isOutage(error)) throw error;
      if (size > 1) continue;
      if (isContention(error) && start === 0 && !lastTry) throw error;
      if (!isContention(error) || start === 0) {
        if (start === 0) report(error);
        failures.push({ ...(await kind.blame(part, error)), outcome: 'failed', index: start });
      }
      if (failures.length === start || failures.length === items.length || performance.now() > deadline)
        return { handled: failures.length, setbacks: failures, stumbled: true };
    }
  }
}
