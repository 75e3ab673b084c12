import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { RowDetail } from '@teal/contracts';
import { rowPath } from '../api/paths';
import { request } from '../api/request';

/** Never cached: a form has to start from what the row holds now. */
export function useRow(key: string, id: string): UseQueryResult<RowDetail> {
  return useQuery({
    queryKey: ['rows', key, 'detail', id],
    queryFn: ({ signal }) => request<'getRow'>('GET', rowPath(key, id), { signal }),
    gcTime: 0,
  });
}
