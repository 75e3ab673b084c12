import { useQuery } from '@tanstack/react-query';
import { useEffect, useMemo, useState } from 'react';
import { placeParams } from '../drafts/place';
import { type ListedPage, rowsQuery } from '../list/rowsQuery';
import type { List } from '../list/useList';
import { listHref } from '../navigation/hrefs';
import { divertNavigation } from '../navigation/router';
import type { ChoiceSource } from '../pickers/useChoices';

/** A list of the rows that a field allows, which keeps its state to itself and out of the address. */
export function useLookupList(
  source: ChoiceSource,
  target: string,
): { list: List; page: ListedPage | undefined } {
  const [chosen, setChosen] = useState('');
  const params = new URLSearchParams(chosen);
  const picker = new URLSearchParams([
    ['model', source.modelKey],
    ['field', source.field],
    ...placeParams(source),
  ]);
  params.set('picker', picker.toString());
  const query = params.toString();

  const { data, error, refetch } = useQuery(rowsQuery(target, query, []));
  const [latest, setLatest] = useState(data);
  if (data && data !== latest) setLatest(data);
  const page = data ?? latest;

  // The list's controls are links to its own page. Any other link must not take the form away.
  useEffect(
    () =>
      divertNavigation((href) => {
        const { pathname, search } = new URL(href, location.href);
        if (pathname === listHref(target)) setChosen(search.slice(1));
        else open(href);
      }),
    [target],
  );

  const painted = page?.query;
  const list = useMemo(
    (): List => ({
      query,
      hrefFor: (next) => listHref(target, next),
      setQuery: (next) => setChosen(next),
      columns: [],
      setColumns: () => undefined,
      error,
      retry: refetch,
      painted,
    }),
    [target, query, error, refetch, painted],
  );
  return { list, page };
}
