import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useInfiniteQuery } from '@tanstack/react-query';
import type { Choice } from '@teal/contracts';
import { searchNote } from './searchNote';
import { type ChoiceSource, fetchChoices, type FoundChoices } from './useChoices';

interface Options {
  search?: string;
  /** For a many-to-many field: only the rows that are linked, or only those that are not. */
  linked?: boolean;
  limit?: number;
  enabled?: boolean;
}

export interface PagedChoices extends FoundChoices {
  /** It stays the same while more pages arrive. */
  firstPage: readonly Choice[] | undefined;
  /** Given while there are more. */
  fetchMore: (() => void) | undefined;
}

export function usePagedChoices(
  source: ChoiceSource,
  { search = '', linked, limit, enabled }: Options,
): PagedChoices {
  const [q] = useDebouncedValue(search.trim(), 150);
  const { data, error, isPlaceholderData, hasNextPage, fetchNextPage } = useInfiniteQuery({
    queryKey: ['rows', source.modelKey, 'choices', source, q, linked, limit],
    queryFn: ({ pageParam: cursor, signal }) => {
      const params = Object.entries({ q, cursor, linked: String(linked ?? ''), limit: String(limit ?? '') });
      return fetchChoices(
        source,
        params.filter(([, value]) => value !== ''),
        signal,
      );
    },
    initialPageParam: '',
    getNextPageParam: ({ next }) => next,
    placeholderData: keepPreviousData,
    enabled,
  });
  // A row can come on two pages if others are added in between.
  const choices = data && [
    ...new Map(data.pages.flatMap((page) => page.choices).map((each) => [each.id, each])).values(),
  ];
  return {
    choices: choices ?? [],
    firstPage: data?.pages[0]?.choices,
    stale: isPlaceholderData || q !== search.trim(),
    note: searchNote(error, choices, !hasNextPage && data?.pages.at(-1)?.more),
    fetchMore: hasNextPage ? () => void fetchNextPage({ cancelRefetch: false }) : undefined,
  };
}
