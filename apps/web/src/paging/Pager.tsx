import {
  type Icon,
  IconChevronLeft,
  IconChevronRight,
  IconChevronsLeft,
  IconChevronsRight,
} from '@tabler/icons-react';
import type { Count, ModelDescription } from '@teal/contracts';
import { formatNumber, t, tAs } from '@teal/i18n';
import type { ReactNode } from 'react';
import { paramOf, setParam, withoutPaging } from '../list/listParams';
import type { ListedPage } from '../list/rowsQuery';
import { listHref } from '../navigation/hrefs';
import { navigate } from '../navigation/router';
import { PageJump } from './PageJump';
import { pageNumbers } from './pageNumbers';
import classes from './Pager.module.css';

function Step({
  label,
  icon: Glyph,
  href,
}: {
  label: string;
  icon: Icon;
  href: string | undefined;
}): ReactNode {
  return (
    <a
      className={classes.step}
      role="link"
      href={href}
      aria-label={label}
      title={label}
      aria-disabled={!href}
    >
      <Glyph size={16} aria-hidden />
    </a>
  );
}

interface Props {
  model: ModelDescription;
  page: ListedPage;
  count: Count;
  offset: number | null;
}

export function Pager({ model, page, count, offset }: Props): ReactNode {
  const { perPage, orphans, maxOffset, maxShowAll } = model.list;
  const { query, next, previous, last } = page;
  const hrefWith = (name: string, value: string): string => listHref(model.key, setParam(query, name, value));
  const size = Number(paramOf(query, 'limit')) || perPage;
  if (next === null && previous === null) {
    return (
      paramOf(query, 'all') === 'true' &&
      page.rows.length > size && <a href={hrefWith('all', '')}>{t`Show pages`}</a>
    );
  }

  const first = listHref(model.key, withoutPaging(query));
  const at = (cursor: string | null): string | undefined =>
    cursor === null ? undefined : hrefWith('cursor', cursor);
  const numbered = (number: number): string => (number === 1 ? first : hrefWith('page', String(number)));
  const { current, reach, shown } = pageNumbers({
    size,
    orphans,
    maxOffset,
    total: count.value,
    offset,
    hasNext: next !== null,
  });
  return (
    <nav className={classes.pager} aria-label={t`Pages`}>
      {count.exact && count.value !== null && count.value <= maxShowAll && (
        <a className={classes.all} href={hrefWith('all', 'true')}>{t`Show all`}</a>
      )}
      {reach > 3 && shown.includes(null) && (
        <PageJump reach={reach} onJump={(number) => navigate(numbered(number))} />
      )}
      <Step label={tAs('page')`First`} icon={IconChevronsLeft} href={previous === null ? undefined : first} />
      <Step label={tAs('page')`Previous`} icon={IconChevronLeft} href={at(previous)} />
      {reach > 1 &&
        shown.map((number, index) =>
          number === null ? (
            <span key={`gap ${index}`} className={classes.gap}>
              …
            </span>
          ) : (
            <a
              key={number}
              className={classes.number}
              href={numbered(number)}
              aria-label={t`Page ${number}`}
              aria-current={number === current ? 'page' : undefined}
            >
              {formatNumber(number)}
            </a>
          ),
        )}
      <Step label={tAs('page')`Next`} icon={IconChevronRight} href={at(next)} />
      <Step label={tAs('page')`Last`} icon={IconChevronsRight} href={next === null ? undefined : at(last)} />
    </nav>
  );
}
