import { Button } from '@mantine/core';
import { IconFilterOff, IconInbox, IconSearch, IconTrash } from '@tabler/icons-react';
import type { ModelDescription } from '@teal/contracts';
import type { ReactNode } from 'react';
import { ApiError, positionOf, statusOf } from '../api/ApiError';
import { inSentence } from '../models/wording';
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
        title="This view cannot be shown"
        action={linkTo('', 'Clear search, filters and sort')}
      >
        {positionOf(error) ? 'Correct the query above.' : error.message}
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
        title={`No more ${rows}`}
        action={linkTo(withoutPaging(page.query), 'Go to the first page')}
      />
    );
  }
  if (isFiltered(page.query)) {
    return (
      <EmptyState
        icon={IconSearch}
        title={`No ${rows} match`}
        action={linkTo(withoutCondition(page.query), 'Clear search and filters')}
      >
        Try other words or fewer filters.
      </EmptyState>
    );
  }
  if (isTrash(page.query)) {
    return (
      <EmptyState icon={IconTrash} title="The trash is empty" action={linkTo('', `Back to ${rows}`)}>
        Deleted {rows} wait here, and can be restored.
      </EmptyState>
    );
  }
  return <EmptyState icon={IconInbox} title={`No ${rows} yet`} />;
}
