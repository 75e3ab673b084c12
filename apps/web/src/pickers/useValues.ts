import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { modelPath, withQuery } from '../api/paths';
import { request } from '../api/request';
import { searchNote } from './searchNote';
import type { ChoiceSource } from './useChoices';

/** The different values that a field holds. */
export function useValues(
  { modelKey, field }: ChoiceSource,
  search: string,
): { values: readonly string[]; note: string | undefined } {
  const [q] = useDebouncedValue(search.trim(), 150);
  const path = withQuery(`${modelPath(modelKey)}/values`, new URLSearchParams({ field, ...(q && { q }) }));
  const { data, error } = useQuery({
    queryKey: ['rows', modelKey, 'values', field, q],
    queryFn: ({ signal }) => request<'listValues'>('GET', path, { signal }),
    placeholderData: keepPreviousData,
  });
  return { values: data?.values ?? [], note: searchNote(error, data?.values, data?.more) };
}
