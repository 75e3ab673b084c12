import { Button } from '@mantine/core';
import type { UseInfiniteQueryResult } from '@tanstack/react-query';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { Retry } from './Retry';

/** The end of a list that grows: its next page, or why that could not be had. */
export function ShowMore({ query }: { query: UseInfiniteQueryResult }): ReactNode {
  if (query.error)
    return (
      <Retry error={query.error} retry={query.isFetchNextPageError ? query.fetchNextPage : query.refetch} />
    );
  return (
    query.hasNextPage && (
      <Button
        variant="default"
        loading={query.isFetchingNextPage}
        onClick={() => void query.fetchNextPage()}
      >{t`Show more`}</Button>
    )
  );
}
