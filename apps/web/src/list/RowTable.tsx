import type { ModelDescription, Row } from '@teal/contracts';
import { type KeyboardEvent, type MouseEvent, type ReactNode, useLayoutEffect, useRef } from 'react';
import { listHref } from '../navigation/hrefs';
import { navigate } from '../navigation/router';
import { ColumnHeader } from './ColumnHeader';
import { scrollPositions } from './listMemory';
import classes from './RowTable.module.css';
import { TableRow } from './TableRow';

function openRow(event: MouseEvent): void {
  const target = event.target as Element;
  const href = target.closest('tr')?.dataset.href;
  // Dragging across a value selects it for copying, and must not leave the page.
  if (href === undefined || target.closest('a') || getSelection()?.isCollapsed === false) return;
  if (event.metaKey || event.ctrlKey) open(href);
  else navigate(href);
}

function moveFocus(event: KeyboardEvent): void {
  if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
  const row = (event.target as Element).closest('tr');
  const next = event.key === 'ArrowDown' ? row?.nextElementSibling : row?.previousElementSibling;
  next?.querySelector<HTMLElement>(`.${classes.opener}`)?.focus();
  event.preventDefault();
}

interface Props {
  model: ModelDescription;
  rows: readonly Row[];
  /** The query that these rows answer. */
  shownQuery: string;
  query: string;
}

export function RowTable({ model, rows, shownQuery, query }: Props): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const place = listHref(model.key, shownQuery);
  const { columns } = model.list;

  useLayoutEffect(() => {
    scroller.current?.scrollTo(scrollPositions.get(place) ?? { top: 0 });
  }, [place]);

  return (
    <div
      ref={scroller}
      className={classes.scroller}
      aria-busy={shownQuery !== query}
      onScroll={({ currentTarget }) =>
        scrollPositions.set(place, { top: currentTarget.scrollTop, left: currentTarget.scrollLeft })
      }
    >
      <table className={classes.table} aria-label={model.labelPlural}>
        <thead>
          <tr>
            {columns.map((column) => (
              <ColumnHeader key={column.name} model={model} column={column} query={query} />
            ))}
          </tr>
        </thead>
        <tbody onClick={openRow} onKeyDown={moveFocus}>
          {rows.map((row, index) => (
            <TableRow key={row.id ?? index} modelKey={model.key} columns={columns} row={row} />
          ))}
        </tbody>
      </table>
    </div>
  );
}
