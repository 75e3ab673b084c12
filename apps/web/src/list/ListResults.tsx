import { Button } from '@mantine/core';
import { IconFilterOff, IconInbox, IconSearch, IconTrash } from '@tabler/icons-react';
import type { ModelDescription } from '@teal/contracts';
import { inSentence, t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { ApiError, positionOf, statusOf } from '../api/ApiError';
import { EmptyState } from '../page/EmptyState';
import { Loading } from '../page/Loading';
import { ProblemState } from '../page/ProblemState';
import { onDemand } from '../shell/onDemand';
import { Slot } from '../slots/Slot';
import { ListFooter } from './ListFooter';
import { isFiltered, isFirstPage, isTrash, withoutCondition, withoutPaging } from './listParams';
import type { ListedPage } from './rowsQuery';
import { RowTable } from './RowTable';
import type { List } from './useList';

const SlowQuery = onDemand(() => import('./SlowQuery'));

interface Props {
  model: ModelDescription;
  list: List;
  page: ListedPage | undefined;
}

export function ListResults({ model, list, page }: Props): ReactNode {
  const { error } = list;
  const rows = inSentence(model.labelPlural);
  const linkTo = (query: string, label: string): ReactNode => (
    <Button variant="default" component="a" href={list.hrefFor(query)}>
      {label}
    </Button>
  );

  // A mistake in the query language is shown at its input, above the rows that were there.
  if (error && !(page && positionOf(error))) {
    if (error instanceof ApiError && error.status === 504)
      return <SlowQuery error={error} list={list} lastQuery={page?.query} />;
    if (statusOf(error) !== 400) return <ProblemState error={error} retry={list.retry} />;
    return (
      <EmptyState
        icon={IconFilterOff}
        title={t`This view cannot be shown`}
        action={linkTo('', t`Clear search, filters and sort`)}
      >
        {positionOf(error) ? t`Correct the query above.` : error.message}
      </EmptyState>
    );
  }
  if (!page) return <Loading />;
  if (page.rows.length > 0) {
    return (
      <>
        <Slot name="listResults" with={{ model, rows: page.rows }}>
          <RowTable model={model} page={page} query={list.query} />
        </Slot>
        <ListFooter model={model} page={page} painted={list.painted === page.query} />
      </>
    );
  }
  if (!isFirstPage(page.query)) {
    return (
      <EmptyState
        icon={IconInbox}
        title={t`No more ${rows}`}
        action={linkTo(withoutPaging(page.query), t`Go to the first page`)}
      />
    );
  }
  if (isFiltered(page.query)) {
    return (
      <EmptyState
        icon={IconSearch}
        title={t`No ${rows} match`}
        action={linkTo(withoutCondition(page.query), t`Clear search and filters`)}
      >{t`Try other words or fewer filters.`}</EmptyState>
    );
  }
  if (isTrash(page.query)) {
    return (
      <EmptyState icon={IconTrash} title={t`The trash is empty`} action={linkTo('', t`Back to ${rows}`)}>
        {t`Deleted ${rows} wait here, and can be restored.`}
      </EmptyState>
    );
  }
  return <EmptyState icon={IconInbox} title={t`No ${rows} yet`} />;
}
