import type { ColumnDescription, Row, Wire } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type ReactNode, use } from 'react';
import { own } from '../api/own';
import { Markup } from '../markup/Markup';
import { rowLabel } from '../models/wording';
import { rowHref } from '../navigation/hrefs';
import { Custom } from '../slots/Custom';
import { Value } from '../values/Value';
import { cellText } from './cellText';
import classes from './RowTable.module.css';

/** Text this long may not fit its cell, so it is offered on hover. */
const LONG = 32;
/** Text this short always fits, which spares its cell the cost of clipping. */
const SHORT = 20;

export function isNumeric({ widget, isLink }: ColumnDescription): boolean {
  return !isLink && (widget === 'integer' || widget === 'decimal');
}

export function classOf(column: ColumnDescription): string {
  return isNumeric(column) ? `${classes.number} ${column.className}` : column.className;
}

function isEmpty(value: Wire): boolean {
  return value === null || value === '' || (Array.isArray(value) && value.length === 0);
}

interface Props {
  /** Whose custom cells to use. */
  modelKey?: string;
  row: Row;
  column: ColumnDescription;
  /** The row's page, if it has one. */
  href: string | undefined;
  /** The column keeps room for an input, which arrives after the rows. */
  editable?: boolean;
  editor?: ReactNode;
}

export function TableCell({ modelKey, row, column, href, editable, editor }: Props): ReactNode {
  const custom = use(Custom);
  const room = editable ? (column.isLink ? 'link' : column.widget) : undefined;
  if (editor) {
    return (
      <td className={classOf(column)} data-editable={room} data-editor>
        {editor}
      </td>
    );
  }

  const value = own(row.values, column.name) ?? null;
  const link = own(row.links, column.name);
  const html = row.html && own(row.html, column.name);
  const opens = column.opensRow && href !== undefined;
  const ellipsis = !link && !html && row.cut?.includes(column.name) ? '…' : '';
  const text = cellText(row, column.name);
  const clipped = text.length > SHORT || html !== undefined || Array.isArray(value);

  let content: ReactNode;
  const hidden = row.hidden?.includes(column.name);
  if (hidden) content = <span className={classes.empty}>{t`Hidden`}</span>;
  else if (html) content = <Markup html={html} insideLink={opens} />;
  else if (link)
    content = opens ? rowLabel(link) : <a href={rowHref(link.model, link.id)}>{rowLabel(link)}</a>;
  else if (column.emptyValue !== null && isEmpty(value))
    content = <span className={classes.empty}>{column.emptyValue}</span>;
  else content = <Value shape={column} value={value} />;

  const bundle = hidden ? undefined : custom?.find('cells', column.name, { model: modelKey });
  if (custom && bundle) {
    content = (
      <custom.Part bundle={bundle} place="cell" props={{ row, column: column.name, value }}>
        {content}
      </custom.Part>
    );
  }

  return (
    <td
      className={classOf(column)}
      data-editable={room}
      data-clipped={clipped || undefined}
      title={text.length > LONG ? text + ellipsis : undefined}
    >
      {opens ? (
        <a className={classes.opener} href={href}>
          {content}
        </a>
      ) : (
        content
      )}
      {ellipsis}
    </td>
  );
}
