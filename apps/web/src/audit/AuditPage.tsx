import { Button } from '@mantine/core';
import { IconDownload, IconHistory } from '@tabler/icons-react';
import { keepPreviousData, useInfiniteQuery } from '@tanstack/react-query';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { sitePath, withQuery } from '../api/paths';
import { apiHref, request } from '../api/request';
import { saveFile } from '../api/saveFile';
import { useAddress } from '../navigation/router';
import { EmptyState } from '../page/EmptyState';
import layout from '../page/layout.module.css';
import { Loading } from '../page/Loading';
import { Notice } from '../page/Notice';
import { Page } from '../page/Page';
import { ProblemState } from '../page/ProblemState';
import { ShowMore } from '../page/ShowMore';
import classes from './Audit.module.css';
import { LogFilters } from './LogFilters';
import { logQuery } from './logQuery';
import { LogRow } from './LogRow';

const logPath = (): string => `${sitePath()}/audit`;
const FORMATS = { csv: t`Export CSV`, jsonl: 'JSON Lines' };

export default function AuditPage(): ReactNode {
  const { search } = useAddress();
  const pathWith = (path: string, more: Record<string, string>): string =>
    withQuery(path, new URLSearchParams([...logQuery(search), ...Object.entries(more)]));
  const log = useInfiniteQuery({
    queryKey: ['rows', 'audit', search],
    queryFn: ({ pageParam, signal }) =>
      request<'searchLog'>('GET', pathWith(logPath(), pageParam ? { cursor: pageParam } : {}), { signal }),
    initialPageParam: '',
    getNextPageParam: ({ next }) => next,
    placeholderData: keepPreviousData,
  });
  const { source = '', sources = [], auditor = false } = log.data?.pages[0] ?? {};
  const entries = log.data?.pages.flatMap((page) => page.entries);

  const exports = Object.entries(FORMATS).map(([format, label]) => (
    <Button
      key={format}
      variant="default"
      leftSection={<IconDownload size={14} />}
      disabled={!entries}
      onClick={() => saveFile(apiHref(pathWith(`${logPath()}/export`, { format })), '')}
    >
      {label}
    </Button>
  ));
  return (
    <Page title={t`Audit log`} actions={exports}>
      <div className={layout.stack} aria-busy={log.isFetching}>
        <LogFilters {...{ search, source, sources, auditor }} />
        {!entries && (log.error ? <ProblemState error={log.error} retry={log.refetch} /> : <Loading />)}
        {entries?.length === 0 && !log.hasNextPage && (
          <EmptyState
            icon={IconHistory}
            title={search ? t`No entries match` : t`No entries yet`}
          >{t`This shows what was done through Teal to the rows and fields that you may see. Changes made elsewhere are not recorded.`}</EmptyState>
        )}
        {entries?.length === 0 && log.hasNextPage && (
          <Notice>{t`Nothing matches so far. “Show more” searches further back.`}</Notice>
        )}
        {entries && entries.length > 0 && (
          <div className={layout.card}>
            <table className={classes.log} aria-label={t`Audit entries`}>
              <thead>
                <tr>
                  {[t`When`, t`Who`, t`Action`, t`What`, t`Details`].map((heading) => (
                    <th key={heading} scope="col">
                      {heading}
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {entries.map((entry) => (
                  <LogRow key={`${source} ${entry.id}`} entry={entry} source={source} />
                ))}
              </tbody>
            </table>
          </div>
        )}
        {entries && <ShowMore query={log} />}
      </div>
    </Page>
  );
}
