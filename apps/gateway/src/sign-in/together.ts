import DataLoader from 'dataloader';

/** Requests that arrive in the same turn share one statement. Nothing is kept, so a revocation holds at once. */
export function together<Found>(
  find: (tokens: readonly string[]) => Promise<Found[]>,
): DataLoader<string, Found> {
  return new DataLoader(find, { cache: false, batchScheduleFn: setImmediate });
}
