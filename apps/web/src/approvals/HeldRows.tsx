import { useInfiniteQuery } from '@tanstack/react-query';
import { plural, t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { request } from '../api/request';
import { shownColumns } from '../columns/shownColumns';
import table from '../list/RowTable.module.css';
import { classOf, TableCell } from '../list/TableCell';
import { useModel } from '../models/useModels';
import { rowHref } from '../navigation/hrefs';
import layout from '../page/layout.module.css';
import { Loading } from '../page/Loading';
import { Retry } from '../page/Retry';
import { ShowMore } from '../page/ShowMore';
import classes from './Approvals.module.css';

/** The rows that a waiting job would handle, in the columns of the reader's own list. */
export function HeldRows({ id, modelKey }: { id: string; modelKey: string }): ReactNode {
  const model = useModel(modelKey);
  const query = useInfiniteQuery({
    queryKey: ['approval-rows', id],
    queryFn: ({ pageParam, signal }) =>
      request<'listApprovalRows'>('GET', `/approvals/${id}/rows?cursor=${pageParam}`, { signal }),
    initialPageParam: '0',
    getNextPageParam: ({ next }) => next,
    gcTime: 0,
  });
  if (model.error) return <Retry error={model.error} retry={model.refetch} />;
  if (!model.data || !query.data) return query.error ? <ShowMore query={query} /> : <Loading />;
  const columns = shownColumns(model.data.list.columns, []);
  const absent = query.data.pages.reduce((sum, page) => sum + page.absent, 0);
  return (
    <>
      <div className={classes.rows} tabIndex={0} role="region" aria-label={t`The rows of this request`}>
        <table className={table.table} aria-label={model.data.labelPlural}>
          <thead>
            <tr>
              {columns.map((column) => (
                <th key={column.name} scope="col" className={classOf(column)}>
                  {column.label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {query.data.pages
              .flatMap((page) => page.rows)
              .map((row, place) => (
                <tr key={place}>
                  {columns.map((column) => (
                    <TableCell
                      key={column.name}
                      row={row}
                      column={column}
                      href={row.id === null ? undefined : rowHref(modelKey, row.id)}
                    />
                  ))}
                </tr>
              ))}
          </tbody>
        </table>
      </div>
      {absent > 0 && (
        <p className={layout.muted}>
          {plural(
            absent,
            'Not shown: {n} row, deleted since or not yours to see.',
            'Not shown: {n} rows, deleted since or not yours to see.',
          )}
        </p>
      )}
      <ShowMore query={query} />
    </>
  );
}
