import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { RowPage } from '@teal/contracts';
import { useEffect } from 'react';
import { modelPath, withQuery } from '../api/paths';
import { request } from '../api/request';
import { listHref } from '../navigation/hrefs';
import { navigate, useAddress } from '../navigation/router';
import { rememberList } from './listMemory';

export interface List {
  /** The address's query string, which is all of the list's state. */
  query: string;
  hrefFor: (query: string) => string;
  setQuery: (query: string, options?: { replace?: boolean }) => void;
  /** While new rows load this holds the old ones, with the query that they answered. */
  page: UseQueryResult<RowPage & { query: string }>;
}

export function useList(key: string): List {
  const query = useAddress().search.slice(1);
  const page = useQuery({
    queryKey: ['rows', key, 'list', query],
    queryFn: async ({ signal }) => ({
      ...(await request<'listRows'>('GET', withQuery(`${modelPath(key)}/rows`, query), { signal })),
      query,
    }),
    placeholderData: keepPreviousData,
  });
  useEffect(() => rememberList(key, query), [key, query]);
  return {
    query,
    hrefFor: (next) => listHref(key, next),
    setQuery: (next, options) => navigate(listHref(key, next), options),
    page,
  };
}
