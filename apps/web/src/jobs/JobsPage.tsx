import { IconProgress } from '@tabler/icons-react';
import { keepPreviousData, useInfiniteQuery } from '@tanstack/react-query';
import { anyOf, t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { withQuery } from '../api/paths';
import { request } from '../api/request';
import { paramOf, setParam } from '../list/listParams';
import { SourceOutage } from '../models/SourceOutage';
import { pageHref } from '../navigation/hrefs';
import { useAddress } from '../navigation/router';
import { EmptyState } from '../page/EmptyState';
import { LinkTabs } from '../page/LinkTabs';
import { Loading } from '../page/Loading';
import { Page } from '../page/Page';
import { ProblemState } from '../page/ProblemState';
import { ShowMore } from '../page/ShowMore';
import { useSession } from '../session/useSession';
import classes from './Jobs.module.css';
import { JobTable } from './JobTable';
import { isStill } from './progress';

const BUSY_WAIT_MS = 1000;
const IDLE_WAIT_MS = 10_000;

export default function JobsPage(): ReactNode {
  const { search } = useAddress();
  const superuser = useSession().user?.superuser === true;
  const active = paramOf(search, 'active') === 'true';
  const everyone = superuser && paramOf(search, 'everyone') === 'true';
  const query = useInfiniteQuery({
    queryKey: ['jobs', active, everyone],
    queryFn: ({ pageParam, signal }) => {
      const params = {
        active: String(active),
        everyone: String(everyone),
        ...(pageParam && { cursor: pageParam }),
      };
      return request<'listJobs'>('GET', withQuery('/jobs', new URLSearchParams(params)), { signal });
    },
    initialPageParam: '',
    getNextPageParam: ({ next }) => next,
    placeholderData: keepPreviousData,
    refetchInterval: ({ state }) =>
      state.status === 'success' &&
      (state.data?.pages.every(({ jobs }) => jobs.every(isStill)) ? IDLE_WAIT_MS : BUSY_WAIT_MS),
  });
  const jobs = query.data?.pages.flatMap((page) => page.jobs);

  const choice = (name: string, chosen: boolean, labels: [off: string, on: string]): ReactNode => (
    <LinkTabs
      label={anyOf(labels)}
      tabs={labels.map((label, place) => ({
        label,
        href: withQuery(pageHref('/jobs'), setParam(search, name, place === 1 ? 'true' : '')),
        current: chosen === (place === 1),
      }))}
    />
  );
  return (
    <Page title={t`Jobs`}>
      <div className={classes.list}>
        <div className={classes.cardHead}>
          {choice('active', active, [t`All`, t`Under way`])}
          {superuser && choice('everyone', everyone, [t`Mine`, t`Everyone's`])}
        </div>
        <SourceOutage missing="jobs" />
        {!jobs && (query.error ? <ProblemState error={query.error} retry={query.refetch} /> : <Loading />)}
        {jobs?.length === 0 && (
          <EmptyState
            icon={IconProgress}
            title={active ? t`No jobs are under way` : t`No jobs yet`}
          >{t`Actions on selected rows, imports and large exports run as jobs. They go on when you close the tab.`}</EmptyState>
        )}
        {jobs && jobs.length > 0 && <JobTable jobs={jobs} withUser={everyone} />}
        {jobs && <ShowMore query={query} />}
      </div>
    </Page>
  );
}
