import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** A collection stops the process for a time that grows with the heap, so a large heap gets fewer. */
const MOST_GROWTH = 1.6;

let least = Infinity;
let collect: (() => void) | undefined;

function longLivedBytes(): number {
  return getHeapSpaceStatistics()
    .filter(({ space_name: name }) => name === 'old_space' || name === 'large_object_space')
    .reduce((sum, space) => sum + space.space_used_size, 0);
}

/**
 * Call it between a job's steps. Rows that wait for the database are taken for long-lived, and V8 lets such garbage
 * reach four times the live heap before it looks at it, so a long job would hold far more memory than a short one.
 */
export function keepHeapSmall(): void {
  const used = longLivedBytes();
  least = Math.min(least, used);
  if (used <= least * MOST_GROWTH) return;
  if (!collect) {
    setFlagsFromString('--expose-gc');
    collect = runInNewContext('gc') as () => void;
  }
  collect();
  least = longLivedBytes();
}
