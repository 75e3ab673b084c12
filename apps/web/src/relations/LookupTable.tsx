import type { ModelDescription, Row } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type KeyboardEvent, type ReactNode, useEffect, useRef } from 'react';
import { shownColumns } from '../columns/shownColumns';
import type { ListedPage } from '../list/rowsQuery';
import classes from '../list/RowTable.module.css';
import { TableCell } from '../list/TableCell';
import { rowLabel } from '../models/wording';
import layout from '../page/layout.module.css';
import { ColumnHeader } from '../sorting/ColumnHeader';
import own from './Relations.module.css';

function moveFocus(event: KeyboardEvent): void {
  if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
  const row = (event.target as Element).closest('tr');
  const next = event.key === 'ArrowDown' ? row?.nextElementSibling : row?.previousElementSibling;
  next?.querySelector('button')?.focus();
  event.preventDefault();
}

interface Props {
  model: ModelDescription;
  page: ListedPage;
  query: string;
  onChoose: (row: Row) => void;
}

export function LookupTable({ model, page, query, onChoose }: Props): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const columns = shownColumns(model.list.columns, page.columns);
  useEffect(() => void scroller.current?.scrollTo({ top: 0 }), [page.query]);
  return (
    <div ref={scroller} className={classes.scroller} aria-busy={page.query !== query}>
      <table className={classes.table} aria-label={model.labelPlural}>
        <thead>
          <tr>
            <th scope="col" className={own.choose} aria-label={t`Choose`} />
            {columns.map((column) => (
              <ColumnHeader key={column.name} model={model} column={column} columns={columns} query={query} />
            ))}
          </tr>
        </thead>
        <tbody className={own.choices} onKeyDown={moveFocus}>
          {page.rows.map((row, place) => (
            <tr
              key={row.id ?? place}
              onClick={({ target }) => !(target as Element).closest('a') && onChoose(row)}
            >
              <td className={own.choose}>
                <button
                  type="button"
                  className={layout.link}
                  aria-label={t`Choose ${rowLabel(row)}`}
                >{t`Choose`}</button>
              </td>
              {columns.map((column) => (
                <TableCell key={column.name} row={row} column={column} href={undefined} />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
