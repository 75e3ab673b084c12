import { Button } from '@mantine/core';
import type { ModelDescription, RowPage } from '@teal/contracts';
import type { ReactNode } from 'react';
import { countOf } from '../models/wording';
import { listHref } from '../navigation/hrefs';
import { timeAgo } from '../values/formatTime';
import classes from './List.module.css';
import { isFirstPage, setParam } from './listParams';
import { useCount } from './useCount';

function PageLink({ href, children }: { href: string | null; children: string }): ReactNode {
  return href === null ? (
    <Button variant="default" size="xs" disabled>
      {children}
    </Button>
  ) : (
    <Button variant="default" size="xs" component="a" href={href}>
      {children}
    </Button>
  );
}

export function ListFooter({
  model,
  page,
}: {
  model: ModelDescription;
  page: RowPage & { query: string };
}): ReactNode {
  const { value, exact, countedAt } = useCount(model.key, page.query, page.count);
  const at = (cursor: string | null): string | null =>
    cursor === null ? null : listHref(model.key, setParam(page.query, 'cursor', cursor));
  return (
    <footer className={classes.footer}>
      <p className={classes.count} aria-live="polite">
        {value !== null && `${exact || countedAt ? '' : 'about '}${countOf(value, model)}`}
        {countedAt && `, counted ${timeAgo(countedAt)}`}
      </p>
      {(page.next ?? page.previous) !== null && (
        <>
          {!isFirstPage(page.query) && page.previous !== null && <PageLink href={at('')}>First</PageLink>}
          <PageLink href={at(page.previous)}>Previous</PageLink>
          <PageLink href={at(page.next)}>Next</PageLink>
        </>
      )}
    </footer>
  );
}
