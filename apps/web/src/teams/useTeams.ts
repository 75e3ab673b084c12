import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ResponseOf } from '@teal/contracts';
import { queryClient } from '../api/queryClient';
import { request } from '../api/request';

/** The teams that the signed-in person manages, and whether they manage people. */
export function useTeams(): UseQueryResult<ResponseOf<'listTeams'>> {
  return useQuery({
    queryKey: ['teams'],
    queryFn: () => request<'listTeams'>('GET', '/teams'),
    staleTime: 60_000,
  });
}

/** A change to rights may be a change to one's own. */
export async function rightsChanged(): Promise<void> {
  await Promise.all(
    ['teams', 'people', 'models'].map((key) => queryClient.invalidateQueries({ queryKey: [key] })),
  );
}
