import { useMutation, type UseMutationResult, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { BodyOf, RolloutStatus } from '@teal/contracts';
import { useEffect } from 'react';
import { statusOf } from '../api/ApiError';
import { forgetRows, queryClient } from '../api/queryClient';
import { request } from '../api/request';

const KEY = ['rollouts', 'status'];
const POLL_MS = { working: 700, open: 2000, idle: 10_000 };
/** How long the server may take to notice a changed schema. */
const SERVER_LAG_MS = 2500;

export type Order =
  | { action: 'start'; body: BodyOf<'startRollout'> }
  | { action: 'finish'; body: BodyOf<'finishRollout'> }
  | { action: 'abort'; body: BodyOf<'abortRollout'> };

export function useRollouts(): UseQueryResult<RolloutStatus> {
  const query = useQuery({
    queryKey: KEY,
    queryFn: ({ signal }) => request<'getRollouts'>('GET', '/rollouts', { signal }),
    refetchInterval: ({ state: { data, error } }) => {
      if (error && [401, 403].includes(statusOf(error) ?? 0)) return false;
      if (!data?.current) return POLL_MS.idle;
      return data.current.running || data.current.requested ? POLL_MS.working : POLL_MS.open;
    },
  });
  // Each phase may add or drop tables and columns.
  const phase = query.data && `${query.data.current?.state} ${query.data.history[0]?.id}`;
  useEffect(() => {
    if (phase === undefined) return;
    const timer = setTimeout(() => {
      forgetRows();
      void queryClient.invalidateQueries({ queryKey: ['models'] });
    }, SERVER_LAG_MS);
    return () => clearTimeout(timer);
  }, [phase]);
  return query;
}

export function useOrder(): UseMutationResult<RolloutStatus, Error, Order> {
  return useMutation({
    mutationFn: ({ action, body }: Order) =>
      request<'startRollout' | 'finishRollout' | 'abortRollout'>('POST', `/rollouts/${action}`, { body }),
    onSuccess: async (status) => {
      // An answer to an earlier poll must not replace this one.
      await queryClient.cancelQueries({ queryKey: KEY });
      queryClient.setQueryData(KEY, status);
    },
    onError: () => void queryClient.invalidateQueries({ queryKey: KEY }),
  });
}
