import { useQuery } from '@tanstack/react-query';
import { t } from '@teal/i18n';
import { request } from '../api/request';
import { setParam } from '../list/listParams';
import { listPath } from '../list/listPath';

export interface FacetSource {
  shown: boolean;
  /** Given where the person decides. */
  setShown: ((shown: boolean) => void) | undefined;
  /** What narrows the rows apart from this filter, once they are on screen. */
  condition: string | undefined;
}

export interface FacetCounts {
  /** How many rows a choice has, if that is known. `null` stands for NULL. */
  of: (value: string | null) => number | undefined;
  /** Why there are no counts. */
  note: string | undefined;
}

export function useFacet(
  key: string,
  path: string,
  { shown, condition }: FacetSource,
): FacetCounts | undefined {
  const { data, error } = useQuery({
    queryKey: ['rows', key, 'facet', path, condition],
    queryFn: ({ signal }) =>
      request<'getFacet'>('GET', listPath(key, 'facets', setParam(condition ?? '', 'facet', path)), {
        signal,
      }),
    enabled: shown && condition !== undefined,
  });
  if (!shown) return undefined;
  if (error) return { of: () => undefined, note: t`Could not count` };
  if (!data || data.timedOut) return { of: () => undefined, note: data && t`Too slow to count` };
  const counts = new Map(data.buckets.map(({ value, count }) => [value, count]));
  return {
    of: (value) => (value === null ? data.nulls : (counts.get(value) ?? (data.more ? undefined : 0))),
    note: undefined,
  };
}
