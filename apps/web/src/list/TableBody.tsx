import type { ColumnDescription, ModelDescription, Row } from '@teal/contracts';
import { type KeyboardEvent, memo, type MouseEvent, type ReactNode } from 'react';
import { rowHref } from '../navigation/hrefs';
import { navigate } from '../navigation/router';
import { RestoreButton } from '../trash/RestoreButton';
import classes from './RowTable.module.css';
import { TableCell } from './TableCell';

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
  next?.querySelector<HTMLElement>(`.${classes.opener}, button`)?.focus();
  event.preventDefault();
}

interface Props {
  model: ModelDescription;
  columns: readonly ColumnDescription[];
  rows: readonly Row[];
  trash: boolean;
}

/** Rows are keyed by their place, since refilling cells costs far less than making new ones. */
export const TableBody = memo(function TableBody({ model, columns, rows, trash }: Props): ReactNode {
  const opens = !trash && columns.some(({ opensRow }) => opensRow);
  return (
    <tbody onClick={openRow} onKeyDown={moveFocus}>
      {rows.map((row, index) => {
        const href = opens && row.id !== null ? rowHref(model.key, row.id) : undefined;
        return (
          <tr key={index} data-href={href}>
            {columns.map((column) => (
              <TableCell key={column.name} row={row} column={column} href={href} />
            ))}
            {trash && (
              <td className={classes.action}>
                {row.id !== null && (
                  <RestoreButton key={row.id} model={model} id={row.id} label={row.label} />
                )}
              </td>
            )}
          </tr>
        );
      })}
    </tbody>
  );
});
