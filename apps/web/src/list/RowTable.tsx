import { useDebouncedValue } from '@mantine/hooks';
import type { ModelDescription } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, use, useLayoutEffect, useMemo, useRef } from 'react';
import { shownColumns } from '../columns/shownColumns';
import { listHref } from '../navigation/hrefs';
import { Ticking } from '../selection/ListSelection';
import { PageTick } from '../selection/PageTick';
import { ColumnHeader } from '../sorting/ColumnHeader';
import { scrollPositions } from './listMemory';
import { isTrash } from './listParams';
import type { ListedPage } from './rowsQuery';
import classes from './RowTable.module.css';
import { TableBody } from './TableBody';
import { isNumeric } from './TableCell';

interface Props {
  model: ModelDescription;
  page: ListedPage;
  /** The address's query, which the page may not answer yet. */
  query: string;
}

export function RowTable({ model, page, query }: Props): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const scrolled = useRef(false);
  const place = listHref(model.key, page.query);
  const columns = useMemo(() => shownColumns(model.list.columns, page.columns), [model, page.columns]);
  const busy = page.query !== query;
  const [longBusy] = useDebouncedValue(busy, 250);
  const trash = isTrash(page.query);
  const ticking = use(Ticking);

  useLayoutEffect(() => {
    const position = scrollPositions.get(place);
    // Scrolling forces a layout, so it is left out where it would change nothing.
    if (position ?? scrolled.current) scroller.current?.scrollTo(position ?? { top: 0 });
  }, [place]);

  return (
    <div
      ref={scroller}
      className={classes.scroller}
      aria-busy={busy}
      data-stale={(busy && longBusy) || undefined}
      data-query={page.query}
      onScroll={({ currentTarget: { scrollTop, scrollLeft } }) => {
        scrolled.current = scrollTop > 0;
        scrollPositions.set(place, { top: scrollTop, left: scrollLeft });
      }}
    >
      <table
        className={classes.table}
        aria-label={model.labelPlural}
        data-only-numbers={columns.every(isNumeric) || undefined}
      >
        <thead>
          <tr>
            {ticking && <PageTick {...ticking} />}
            {columns.map((column) => (
              <ColumnHeader key={column.name} model={model} column={column} columns={columns} query={query} />
            ))}
            {trash && <th scope="col" className={classes.action} aria-label={t`Restore`} />}
          </tr>
        </thead>
        <TableBody
          model={model}
          columns={columns}
          rows={page.rows}
          trash={trash}
          fromTop={!scrollPositions.get(place)?.top}
        />
      </table>
    </div>
  );
}
