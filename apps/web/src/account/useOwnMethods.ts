import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { SignInMethods } from '@teal/contracts';
import { queryClient } from '../api/queryClient';
import { request } from '../api/request';

export function useOwnMethods(): UseQueryResult<SignInMethods> {
  return useQuery({
    queryKey: ['account', 'methods'],
    queryFn: () => request<'getOwnMethods'>('GET', '/account'),
  });
}

/** Reads again how the person signs in, and where. */
export function refreshAccount(): Promise<void> {
  return queryClient.invalidateQueries({ queryKey: ['account'] });
}
