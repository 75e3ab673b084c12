import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { Dates } from '@teal/contracts';
import { request } from '../api/request';
import { conditionOf } from '../list/listParams';
import { listPath } from '../list/listPath';

/** Waits until there is a `query`. */
export function useDates(key: string, query: string | undefined): UseQueryResult<Dates> {
  const condition = conditionOf(query ?? '');
  return useQuery({
    queryKey: ['rows', key, 'dates', condition],
    queryFn: ({ signal }) => request<'getDates'>('GET', listPath(key, 'dates', condition), { signal }),
    placeholderData: keepPreviousData,
    enabled: query !== undefined,
  });
}
