import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ResponseOf } from '@teal/contracts';
import { modelPath, withQuery } from '../api/paths';
import { request } from '../api/request';

export function actionPath(key: string, name: string): string {
  return `${modelPath(key)}/actions/${encodeURIComponent(name)}`;
}

/** With an `id`, those allowed on that row, which depends on what the row holds. */
export function useActions(
  key: string,
  { id, enabled = true }: { id?: string; enabled?: boolean } = {},
): UseQueryResult<ResponseOf<'listActions'>> {
  const path = withQuery(`${modelPath(key)}/actions`, id === undefined ? '' : new URLSearchParams({ id }));
  return useQuery({
    queryKey: id === undefined ? ['actions', key] : ['rows', key, 'actions', id],
    queryFn: () => request<'listActions'>('GET', path),
    staleTime: id === undefined ? 60_000 : 0,
    enabled,
  });
}
