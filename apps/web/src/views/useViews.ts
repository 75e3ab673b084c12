import { useQuery } from '@tanstack/react-query';
import type { SavedView } from '@teal/contracts';
import { modelPath } from '../api/paths';
import { request } from '../api/request';
import type { List } from '../list/useList';
import { isSameView } from './isSameView';

export interface Views {
  all: readonly SavedView[] | undefined;
  current: SavedView | undefined;
  error: Error | null;
  reload: () => Promise<unknown>;
}

export function useViews(key: string, list: List): Views {
  const { data, error, refetch } = useQuery({
    queryKey: ['views', key],
    queryFn: ({ signal }) => request<'listViews'>('GET', `${modelPath(key)}/views`, { signal }),
    enabled: list.painted !== undefined || list.error !== null,
  });
  return {
    all: data?.views,
    current: data?.views.find(({ query }) => isSameView(query, list.query)),
    error,
    reload: refetch,
  };
}
