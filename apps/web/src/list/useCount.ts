import { useQuery } from '@tanstack/react-query';
import type { Count } from '@teal/contracts';
import { modelPath, withQuery } from '../api/paths';
import { request } from '../api/request';
import { conditionOf } from './listParams';

const LONGEST_WAIT_MS = 15_000;

/** The count that came with the rows, refined afterwards when that was an estimate. */
export function useCount(key: string, query: string, first: Count): Count {
  const condition = conditionOf(query);
  const { data } = useQuery({
    queryKey: ['rows', key, 'count', condition],
    queryFn: ({ signal }) =>
      request<'countRows'>('GET', withQuery(`${modelPath(key)}/count`, condition), { signal }),
    enabled: !first.exact,
    refetchInterval: ({ state }) =>
      state.status === 'success' &&
      state.data?.pending === true &&
      Math.min(1000 * 1.5 ** (state.dataUpdateCount - 1), LONGEST_WAIT_MS),
  });
  return first.exact || !data || data.value === null ? first : data;
}
