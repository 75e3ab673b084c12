import { useMutation, useQuery } from '@tanstack/react-query';
import type { Count, ModelDescription } from '@teal/contracts';
import { queryClient } from '../api/queryClient';
import { request } from '../api/request';
import { conditionOf } from '../list/listParams';
import { listPath } from '../list/listPath';
import type { ListedPage } from '../list/rowsQuery';
import { toast } from '../page/toast';

const LONGEST_WAIT_MS = 5000;

export interface RowCount extends Count {
  /** Given when only a job can make the count exact. */
  countExactly: (() => void) | undefined;
}

/** The count that came with the rows, refined once they are `painted` if it was an estimate. */
export function useCount(model: ModelDescription, page: ListedPage, painted: boolean): RowCount {
  const condition = conditionOf(page.query);
  const path = listPath(model.key, 'count', condition);
  const keyOf = (countPath: string): string[] => ['rows', model.key, 'count', countPath];
  const refinable = !page.count.exact && model.list.count !== 'estimated';

  const refined = useQuery({
    queryKey: keyOf(path),
    queryFn: ({ signal }) => request<'countRows'>('GET', path, { signal }),
    enabled: refinable && painted,
    // Turning a page or sorting changes no count.
    staleTime: 60_000,
    refetchInterval: ({ state }) =>
      state.status === 'success' &&
      state.data?.pending === true &&
      Math.min(300 * 1.5 ** state.dataUpdateCount, LONGEST_WAIT_MS),
  });
  const job = useMutation({
    mutationFn: (countPath: string) => request<'requestCount'>('POST', countPath),
    onSuccess: (count, countPath) => queryClient.setQueryData(keyOf(countPath), count),
    onError: ({ message }) => toast(message, 'red'),
  });

  if (!refinable || refined.isPending) return { ...page.count, countExactly: undefined };
  const count = refined.data ?? page.count;
  const pending = job.isPending || (count.pending === true && !refined.isError);
  return {
    ...count,
    value: count.value ?? page.count.value,
    pending,
    countExactly: count.exact || pending ? undefined : () => job.mutate(path),
  };
}
