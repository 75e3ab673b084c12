import { notifyManager, QueryClient } from '@tanstack/react-query';
import { statusOf } from './ApiError';

// The usual timer can let a frame pass between an answer and its render.
notifyManager.setScheduler(queueMicrotask);

export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      // Each request costs the production database something, so none is made unasked.
      refetchOnWindowFocus: false,
      refetchOnReconnect: false,
      // A server on the same machine answers even when the browser believes it is offline.
      networkMode: 'always',
      retry: (failures, error) => failures < 1 && statusOf(error) === 0,
    },
    mutations: { networkMode: 'always' },
  },
});

/** Starts the key of all that a project's components read. */
export const CUSTOM_READS = ['rows', '$custom'] as const;

/** A write can reach any table through cascades and triggers, so no row read before it is shown again. */
export function forgetRows(): void {
  queryClient.removeQueries({ queryKey: ['rows'], type: 'inactive' });
  void queryClient.invalidateQueries({ queryKey: CUSTOM_READS });
}
