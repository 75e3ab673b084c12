import { Button } from '@mantine/core';
import { IconHistory } from '@tabler/icons-react';
import { useInfiniteQuery } from '@tanstack/react-query';
import { inSentence, t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { rowPath, withQuery } from '../api/paths';
import { request } from '../api/request';
import { listCrumb } from '../models/modelHref';
import { useModel } from '../models/useModels';
import { rowLabel } from '../models/wording';
import { rowHref } from '../navigation/hrefs';
import { EmptyState } from '../page/EmptyState';
import { FormErrors } from '../page/FormErrors';
import { Notice } from '../page/Notice';
import { Page } from '../page/Page';
import { PendingPage } from '../page/ProblemPage';
import { Slot } from '../slots/Slot';
import classes from './History.module.css';
import { HistoryItem } from './HistoryItem';

export default function HistoryPage({ modelKey, id }: { modelKey: string; id: string }): ReactNode {
  const description = useModel(modelKey);
  const history = useInfiniteQuery({
    queryKey: ['rows', modelKey, 'history', id],
    queryFn: ({ pageParam, signal }) =>
      request<'getHistory'>(
        'GET',
        withQuery(
          `${rowPath(modelKey, id)}/history`,
          pageParam && new URLSearchParams({ cursor: pageParam }),
        ),
        { signal },
      ),
    initialPageParam: '',
    getNextPageParam: ({ next }) => next,
  });
  const model = description.data;
  const pages = history.data?.pages ?? [];
  const [first] = pages;
  if (!model || !first) return <PendingPage on={[description, history]} />;

  const entries = pages.flatMap((page) => page.entries);
  const rowCrumb = {
    label: rowLabel(first),
    href: rowHref(modelKey, id, first.deleted ? 'history' : undefined),
  };
  return (
    <Slot name="history" with={{ model, id }}>
      <Page title={t`History`} trail={[listCrumb(model), rowCrumb]}>
        {entries.length === 0 && !history.hasNextPage && (
          <EmptyState icon={IconHistory} title={t`No history yet`}>
            {t`Nobody has changed this ${inSentence(model.label)} through Teal. Changes made elsewhere are not recorded.`}
          </EmptyState>
        )}
        <div className={classes.entries}>
          {first.deleted && <Notice>{t`This ${inSentence(model.label)} has been deleted.`}</Notice>}
          <ol className={classes.entries}>
            {entries.map((entry, index) => (
              <HistoryItem
                key={entry.id}
                {...{ model, entry }}
                rowId={id}
                source={first.source}
                revertible={
                  first.deleted ? index === 0 && entry.action === 'delete' : entry.action === 'change'
                }
              />
            ))}
          </ol>
          <FormErrors error={history.error} />
          {history.hasNextPage && (
            <Button
              variant="default"
              loading={history.isFetchingNextPage}
              onClick={() => void history.fetchNextPage()}
            >{t`Show older changes`}</Button>
          )}
        </div>
      </Page>
    </Slot>
  );
}
