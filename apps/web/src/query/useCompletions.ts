import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { Completions } from '@teal/contracts';
import { modelPath, withQuery } from '../api/paths';
import { request } from '../api/request';

/** What can follow `before`, the text up to the caret. An answer to earlier text stays until the next arrives. */
export function useCompletions(
  key: string,
  before: string,
  enabled: boolean,
): (Completions & { before: string }) | undefined {
  const path = withQuery(`${modelPath(key)}/completions`, new URLSearchParams({ where: before }));
  return useQuery({
    queryKey: ['rows', key, 'completions', before],
    queryFn: async ({ signal }) => ({
      ...(await request<'listCompletions'>('GET', path, { signal })),
      before,
    }),
    placeholderData: keepPreviousData,
    staleTime: 60_000,
    enabled,
  }).data;
}
