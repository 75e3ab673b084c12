import type { ColumnDescription, ModelDescription, Row } from '@teal/contracts';
import { type KeyboardEvent, memo, type MouseEvent, type ReactNode } from 'react';
import { navigate } from '../navigation/router';
import { firstScreen } from './firstScreen';
import classes from './RowTable.module.css';
import { TableRow } from './TableRow';
import { usePainted } from './usePainted';

const ROW_HEIGHT = 32;

function openRow(event: MouseEvent): void {
  const target = event.target as Element;
  const href = target.closest('tr')?.dataset.href;
  // Dragging across a value selects it for copying, and must not leave the page.
  if (
    href === undefined ||
    target.closest('a, [data-editor], [data-tick]') ||
    getSelection()?.isCollapsed === false
  )
    return;
  if (event.metaKey || event.ctrlKey) open(href);
  else navigate(href);
}

function moveFocus(event: KeyboardEvent): void {
  if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
  const target = event.target as Element;
  // An input needs its arrow keys, and so does a dialog that it has opened.
  if (target.closest('[data-editor]') || !event.currentTarget.contains(target)) return;
  const row = target.closest('tr');
  const next = event.key === 'ArrowDown' ? row?.nextElementSibling : row?.previousElementSibling;
  const same = target.closest('[data-tick]') ? '[data-tick] input' : `.${classes.opener}, button`;
  next?.querySelector<HTMLElement>(same)?.focus();
  event.preventDefault();
}

interface Props {
  model: ModelDescription;
  columns: readonly ColumnDescription[];
  rows: readonly Row[];
  trash: boolean;
  /** The rows are shown from their top, so those below the screen can wait for the first paint. */
  fromTop: boolean;
}

/** Rows are keyed by their place, since refilling cells costs far less than making new ones. */
export const TableBody = memo(function TableBody({ rows, fromTop, ...shared }: Props): ReactNode {
  const painted = usePainted(rows) === rows;
  const first =
    fromTop && !painted ? firstScreen(rows, shared.columns, Math.ceil(innerHeight / ROW_HEIGHT)) : undefined;
  return (
    <tbody onClick={openRow} onKeyDown={moveFocus}>
      {rows.map(
        (row, place) => (!first || first.has(place)) && <TableRow key={place} row={row} {...shared} />,
      )}
    </tbody>
  );
});
