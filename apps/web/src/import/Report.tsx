import { keepPreviousData, useInfiniteQuery } from '@tanstack/react-query';
import type { ImportDescription, Job, ModelDescription } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { withQuery } from '../api/paths';
import { request } from '../api/request';
import { paramOf } from '../list/listParams';
import { importHref } from '../navigation/hrefs';
import { useAddress } from '../navigation/router';
import { LinkTabs } from '../page/LinkTabs';
import { Loading } from '../page/Loading';
import { Retry } from '../page/Retry';
import { ShowMore } from '../page/ShowMore';
import { importPath } from './importApi';
import { type Outcome, outcomeLabel, OUTCOMES } from './outcomes';
import { ReportTable } from './ReportTable';
import { Verdict } from './Verdict';

const NAMES = Object.keys(OUTCOMES) as Outcome[];

interface Props {
  model: ModelDescription;
  upload: ImportDescription;
  job: Job;
}

/** What a run did, or would do, with each row. It opens on the refused rows, if there are any. */
export function Report({ model, upload, job }: Props): ReactNode {
  const asked = paramOf(useAddress().search, 'rows') || (job.failed > 0 ? 'refused' : 'all');
  const outcome = NAMES.find((name) => name === asked);
  const query = useInfiniteQuery({
    queryKey: ['import-rows', job.id, job.finishedAt, outcome],
    queryFn: ({ pageParam, signal }) => {
      const params = new URLSearchParams({
        ...(outcome && { outcome }),
        ...(pageParam > 0 && { after: String(pageParam) }),
      });
      return request<'listImportedRows'>(
        'GET',
        withQuery(`${importPath(model.key, upload.id)}/rows`, params),
        { signal },
      );
    },
    initialPageParam: 0,
    getNextPageParam: ({ next }) => next,
    placeholderData: keepPreviousData,
  });
  const pages = query.data?.pages ?? [];
  const [report] = pages;
  if (!report) return query.error ? <Retry error={query.error} retry={query.refetch} /> : <Loading />;

  const { counts, dryRun } = report;
  const tab = (name: string): string => `${importHref(model.key, upload.id)}?rows=${name}`;
  return (
    <>
      <Verdict model={model} upload={upload} report={report} />
      <LinkTabs
        label={t`Rows by outcome`}
        tabs={[
          {
            label: t`All`,
            count: NAMES.reduce((sum, name) => sum + counts[name], 0),
            href: tab('all'),
            current: !outcome,
          },
          ...NAMES.filter((name) => counts[name] > 0 || name === outcome).map((name) => ({
            label: outcomeLabel(name, dryRun),
            count: counts[name],
            href: tab(name),
            current: name === outcome,
          })),
        ]}
      />
      <ReportTable model={model} report={report} rows={pages.flatMap(({ rows }) => rows)} />
      <ShowMore query={query} />
    </>
  );
}
