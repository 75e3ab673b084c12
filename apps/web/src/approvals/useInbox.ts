import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ResponseOf } from '@teal/contracts';
import { request } from '../api/request';

const WAIT_MS = 20_000;

export function useInbox(): UseQueryResult<ResponseOf<'listApprovals'>> {
  return useQuery({
    queryKey: ['approvals'],
    queryFn: ({ signal }) => request<'listApprovals'>('GET', '/approvals', { signal }),
    refetchInterval: WAIT_MS,
    refetchOnWindowFocus: true,
  });
}
