import type { ColumnDescription, Row } from '@teal/contracts';
import { memo, type ReactNode } from 'react';
import { own } from '../api/own';
import { rowLabel } from '../models/wording';
import { rowHref } from '../navigation/hrefs';
import { Value } from '../values/Value';
import classes from './RowTable.module.css';

/** Text this long may not fit its cell, so it is offered on hover. */
const LONG = 32;

export function alignmentOf({ widget, isLink }: ColumnDescription): string | undefined {
  return !isLink && (widget === 'integer' || widget === 'decimal') ? classes.number : undefined;
}

function cell(row: Row, column: ColumnDescription, href: string | undefined): ReactNode {
  const value = own(row.values, column.name) ?? null;
  const link = own(row.links, column.name);
  const ellipsis = !link && row.cut?.includes(column.name) ? '…' : '';
  const text = link?.label ?? (Array.isArray(value) ? value.join(', ') : String(value));

  let content: ReactNode = link ? rowLabel(link) : <Value shape={column} value={value} />;
  if (column.opensRow && href !== undefined) {
    content = (
      <a className={classes.opener} href={href}>
        {content}
      </a>
    );
  } else if (link) {
    content = <a href={rowHref(link.model, link.id)}>{content}</a>;
  }
  return (
    <td
      key={column.name}
      className={alignmentOf(column)}
      title={text.length > LONG ? text + ellipsis : undefined}
    >
      {content}
      {ellipsis}
    </td>
  );
}

interface Props {
  modelKey: string;
  columns: readonly ColumnDescription[];
  row: Row;
}

export const TableRow = memo(function TableRow({ modelKey, columns, row }: Props): ReactNode {
  const href = row.id === null ? undefined : rowHref(modelKey, row.id);
  return <tr data-href={href}>{columns.map((column) => cell(row, column, href))}</tr>;
});
