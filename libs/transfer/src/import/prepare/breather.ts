import { setImmediate } from 'node:timers/promises';
import { keepHeapSmall, type Preparation } from '@teal/jobs';

const SIGN_OF_LIFE_MS = 1000;

/** Lets other work run, shows that the job is alive, and stops it once it is cancelled. */
export function breather({ add }: Pick<Preparation<unknown, never>, 'add'>): () => Promise<void> {
  let last = performance.now();
  return async () => {
    keepHeapSmall();
    if (performance.now() - last < SIGN_OF_LIFE_MS) return setImmediate();
    await add([]);
    last = performance.now();
  };
}
