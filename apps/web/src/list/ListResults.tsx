import { Button } from '@mantine/core';
import { IconFilterOff, IconInbox, IconSearch } from '@tabler/icons-react';
import type { ModelDescription } from '@teal/contracts';
import type { ReactNode } from 'react';
import { statusOf } from '../api/ApiError';
import { inSentence } from '../models/wording';
import { EmptyState } from '../page/EmptyState';
import { Loading } from '../page/Loading';
import { ProblemState } from '../page/ProblemState';
import { ListFooter } from './ListFooter';
import { conditionOf, isFirstPage, setParam, withoutCondition } from './listParams';
import { RowTable } from './RowTable';
import type { List } from './useList';

export function ListResults({ model, list }: { model: ModelDescription; list: List }): ReactNode {
  const { data, error, refetch } = list.page;
  const rows = inSentence(model.labelPlural);
  const linkTo = (query: string, label: string): ReactNode => (
    <Button variant="default" component="a" href={list.hrefFor(query)}>
      {label}
    </Button>
  );

  if (error && statusOf(error) === 400) {
    return (
      <EmptyState
        icon={IconFilterOff}
        title="This view cannot be shown"
        action={linkTo('', 'Clear search, filters and sort')}
      >
        {error.message}
      </EmptyState>
    );
  }
  if (error) return <ProblemState error={error} retry={refetch} />;
  if (!data) return <Loading />;
  if (data.rows.length > 0) {
    return (
      <>
        <RowTable model={model} rows={data.rows} shownQuery={data.query} query={list.query} />
        <ListFooter model={model} page={data} />
      </>
    );
  }
  if (!isFirstPage(data.query)) {
    return (
      <EmptyState
        icon={IconInbox}
        title={`No more ${rows}`}
        action={linkTo(setParam(data.query, 'cursor', ''), 'Go to the first page')}
      />
    );
  }
  if (conditionOf(data.query) !== '') {
    return (
      <EmptyState
        icon={IconSearch}
        title={`No ${rows} match`}
        action={linkTo(withoutCondition(data.query), 'Clear search and filters')}
      >
        Try other words or fewer filters.
      </EmptyState>
    );
  }
  return <EmptyState icon={IconInbox} title={`No ${rows} yet`} />;
}
