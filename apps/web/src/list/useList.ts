import { useQuery } from '@tanstack/react-query';
import type { ModelDescription } from '@teal/contracts';
import { useEffect, useEffectEvent, useMemo, useState } from 'react';
import { queryClient } from '../api/queryClient';
import { useColumnMemory } from '../columns/useColumnMemory';
import { listHref } from '../navigation/hrefs';
import { type Address, navigate, useAddress, watchAddress } from '../navigation/router';
import { rememberList } from './listMemory';
import { isTrash, withColumns } from './listParams';
import { type ListedPage, rowsQuery } from './rowsQuery';
import { usePainted } from './usePainted';

export interface List {
  /** The address's query string, which is all of the list's state. */
  query: string;
  hrefFor: (query: string) => string;
  setQuery: (query: string, options?: { replace?: boolean }) => void;
  /** The columns that the address or the person's memory names. None stands for the model's own. */
  columns: readonly string[];
  setColumns: (names: readonly string[]) => void;
  error: Error | null;
  retry: () => unknown;
  /** The query of the rows on screen. Counts, facets and dates follow it, so that they never delay rows. */
  painted: string | undefined;
}

interface ListWithRows {
  /** It is the same object when rows arrive, so that the controls need not render with them. */
  list: List;
  /** The latest rows to arrive, which stay while others load or fail. */
  page: ListedPage | undefined;
}

/** The rows are asked for alongside the model's description, so `model` may not be there yet. */
export function useList(key: string, model: ModelDescription | undefined): ListWithRows {
  const { pathname, search } = useAddress();
  const query = search.slice(1);
  const memory = useColumnMemory(key, model);
  const named = useMemo(() => new URLSearchParams(query).getAll('columns'), [query]);
  const { data, error, refetch } = useQuery({
    ...rowsQuery(key, query, memory.names),
    enabled: memory.ready || named.length > 0,
  });
  const [latest, setLatest] = useState(data);
  if (data && data !== latest) setLatest(data);
  const page = data ?? latest;

  // The request leaves with the click, and React renders while it is under way.
  const fetchAhead = useEffectEvent((next: Address) => {
    const nextQuery = next.search.slice(1);
    // A change of columns changes the memory too, which only the render will know.
    const sameRows = withColumns(nextQuery, []) === withColumns(query, []);
    if (next.pathname !== pathname || sameRows || !memory.ready) return;
    void queryClient.prefetchQuery(rowsQuery(key, nextQuery, memory.names));
  });
  useEffect(() => watchAddress(fetchAhead), []);

  useEffect(() => {
    if (!isTrash(query)) rememberList(key, query);
  }, [key, query]);

  // The rows take two paints: those in the window, and then the others.
  const painted = usePainted(usePainted(page?.query));
  const list = useMemo(
    (): List => ({
      query,
      hrefFor: (next) => listHref(key, next),
      setQuery: (next, options) => navigate(listHref(key, next), options),
      columns: named.length > 0 ? named : memory.names,
      setColumns(names) {
        memory.remember(names);
        navigate(listHref(key, withColumns(query, names)), { replace: true });
      },
      error,
      retry: refetch,
      painted,
    }),
    [key, query, named, memory, error, refetch, painted],
  );
  return { list, page };
}
