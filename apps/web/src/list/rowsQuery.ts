import type { UseQueryOptions } from '@tanstack/react-query';
import type { RowPage } from '@teal/contracts';
import { request } from '../api/request';
import { withColumns } from './listParams';
import { listPath } from './listPath';

/** Rows with what they answer, since they stay on show while the address moves on. */
export interface ListedPage extends RowPage {
  query: string;
  /** None stands for the model's own. */
  columns: readonly string[];
}

/** `usualColumns` are asked for when the query names none. */
export function rowsQuery(
  key: string,
  query: string,
  usualColumns: readonly string[],
): UseQueryOptions<ListedPage> {
  const named = new URLSearchParams(query).getAll('columns');
  const columns = named.length > 0 ? named : usualColumns;
  return {
    queryKey: ['rows', key, 'list', query, columns],
    queryFn: async ({ signal }) => ({
      ...(await request<'listRows'>('GET', listPath(key, 'rows', withColumns(query, columns)), { signal })),
      query,
      columns,
    }),
  };
}
