import { queryClient } from '../api/queryClient';

/** The key of the requests whose answers become a field's value, such as uploads. */
export const AWAITED = ['awaited'];

/** Resolves when those under way have ended, and tells whether they all succeeded. */
export function inputSettled(): Promise<boolean> | undefined {
  const cache = queryClient.getMutationCache();
  const running = cache.findAll({ mutationKey: AWAITED, status: 'pending' });
  if (running.length === 0) return undefined;
  return new Promise((resolve) => {
    const stop = cache.subscribe(() => {
      if (running.some(({ state }) => state.status === 'pending')) return;
      stop();
      resolve(running.every(({ state }) => state.status === 'success'));
    });
  });
}

export function isAwaitingInput(): boolean {
  return queryClient.isMutating({ mutationKey: AWAITED }) > 0;
}
