import type { BatchSizes } from '../kind.js';
import type { JobRecord } from '../store/job-record.js';

/** About how long a batch holds its rows' locks. */
export const BATCH_MS = 150;
const DEFAULT_SIZES: BatchSizes = { first: 100, most: 5000 };
const GROWTH = 4;
/** Under a rate limit, so many batches in a second keep the load even. */
const BATCHES_A_SECOND = 5;

/** A batch that has ended its turn without a result, perhaps by taking too long, is tried smaller. */
export function batchSize(
  { batchSize: learnt, tries, rateLimit }: Pick<JobRecord, 'batchSize' | 'tries' | 'rateLimit'>,
  { first, most }: BatchSizes = DEFAULT_SIZES,
): number {
  const wanted = Math.min(learnt ?? first, most, (rateLimit ?? Infinity) / BATCHES_A_SECOND);
  return Math.max(1, Math.floor(wanted / GROWTH ** Math.max(0, tries - 1)));
}

export function nextSize(handled: number, elapsedMs: number, stumbled: boolean): number {
  return Math.ceil(handled * (stumbled ? 2 : Math.min(GROWTH, BATCH_MS / elapsedMs)));
}
