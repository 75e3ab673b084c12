import { setTimeout as sleep } from 'node:timers/promises';

/** Sleeps, and fails with the signal's own reason when that ends the sleep. */
export async function pause(ms: number, signal: AbortSignal | undefined): Promise<void> {
  await sleep(ms, undefined, { signal }).catch(() => undefined);
  signal?.throwIfAborted();
}
