import { ActionIcon } from '@mantine/core';
import {
  type Icon,
  IconChevronLeft,
  IconChevronRight,
  IconChevronsLeft,
  IconChevronsRight,
} from '@tabler/icons-react';
import type { InlineContent } from '@teal/contracts';
import { formatNumber, plural, t, tAs } from '@teal/i18n';
import type { ReactNode } from 'react';
import { isTouched } from '../drafts/changes';
import { useSheet } from '../drafts/Editor';
import { type InlineDraft, inlineOf, type InlinePage, rowsIn } from '../drafts/sheet';
import classes from './Inline.module.css';

interface Props {
  inline: InlineDraft;
  page: InlinePage;
  content: InlineContent;
  onTurn: (offset: number) => void;
}

export function InlinePager({ inline: { key, offset }, page, content, onTurn }: Props): ReactNode {
  const { perPage, count, sorted, orderable } = content;
  const elsewhere = useSheet(
    (sheet) =>
      rowsIn(sheet, inlineOf(sheet, key)).filter(
        (draft) => !page.keys.includes(draft.key) && isTouched(sheet, draft),
      ).length,
  );
  if (offset === 0 && !page.more) return null;

  const end = offset + page.stored.length;
  const total = count.value ?? 0;
  const known = count.exact || !page.more;
  const whole = formatNumber(page.more ? Math.max(total, end) : end);
  const range = `${formatNumber(offset + 1)}–${formatNumber(end)}`;
  const place = known ? tAs('part of a total')`${range} of ${whole}` : t`${range} of more than ${whole}`;
  // A button that is turned off keeps the focus, so that the keyboard does not lose its place.
  const step = (label: string, Glyph: Icon, to: number, possible: boolean): ReactNode => (
    <ActionIcon
      aria-label={label}
      title={label}
      aria-disabled={!possible}
      onClick={() => possible && onTurn(to)}
    >
      <Glyph size={16} />
    </ActionIcon>
  );
  return (
    <div className={classes.pager} role="group" aria-label={t`Pages`}>
      {elsewhere > 0 && (
        <span className={classes.changed}>
          {plural(elsewhere, '{n} row changed on other pages', '{n} rows changed on other pages')}
        </span>
      )}
      {!sorted && <span>{t`Too many to sort`}</span>}
      <span aria-live="polite">{end > offset ? place : t`No more rows`}</span>
      <div>
        {step(t`First page`, IconChevronsLeft, 0, offset > 0)}
        {step(t`Previous page`, IconChevronLeft, Math.max(0, offset - perPage), offset > 0)}
        {step(t`Next page`, IconChevronRight, offset + perPage, page.more)}
        {/* Moving a row needs all the pages before its own, so there they are read one by one. */}
        {count.exact &&
          !orderable &&
          step(
            t`Last page`,
            IconChevronsRight,
            Math.max(0, Math.ceil(total / perPage) - 1) * perPage,
            page.more,
          )}
      </div>
    </div>
  );
}
