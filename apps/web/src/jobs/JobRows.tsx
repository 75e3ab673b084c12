import { keepPreviousData, useInfiniteQuery } from '@tanstack/react-query';
import type { Job } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { withQuery } from '../api/paths';
import { request } from '../api/request';
import { paramOf } from '../list/listParams';
import { rowLabel } from '../models/wording';
import { jobHref, rowHref } from '../navigation/hrefs';
import { useAddress } from '../navigation/router';
import layout from '../page/layout.module.css';
import { LinkTabs } from '../page/LinkTabs';
import { Loading } from '../page/Loading';
import { ShowMore } from '../page/ShowMore';
import classes from './Jobs.module.css';
import { isStill } from './progress';
import { jobPath } from './useJob';

const LABELS = { failed: t`Failed`, skipped: t`Skipped` };
const PER_PAGE = 50;

/** The rows that failed or were skipped, each with its reason. */
export function JobRows({ job }: { job: Job }): ReactNode {
  const asked = paramOf(useAddress().search, 'rows');
  const outcomes = (['failed', 'skipped'] as const).filter((each) => job[each] > 0);
  const outcome = outcomes.find((each) => each === asked) ?? outcomes[0];
  const count = outcome ? job[outcome] : 0;
  const query = useInfiniteQuery({
    // While the job runs, new rows only change a first page that is not yet full.
    queryKey: [
      'job-rows',
      job.id,
      outcome,
      job.finishedAt,
      isStill(job) ? count : Math.min(count, PER_PAGE + 1),
    ],
    queryFn: ({ pageParam, signal }) => {
      const params = {
        outcome: outcome ?? '',
        limit: String(PER_PAGE),
        ...(pageParam && { cursor: pageParam }),
      };
      return request<'listJobRows'>(
        'GET',
        withQuery(`${jobPath(job.id)}/rows`, new URLSearchParams(params)),
        { signal },
      );
    },
    initialPageParam: '',
    getNextPageParam: ({ next }) => next,
    placeholderData: keepPreviousData,
    enabled: outcome !== undefined,
  });
  if (!outcome) return null;

  const rows = query.data?.pages.flatMap((page) => page.rows);
  return (
    <>
      <LinkTabs
        label={t`Rows left out`}
        tabs={outcomes.map((each) => ({
          label: LABELS[each],
          count: job[each],
          href: `${jobHref(job.id)}?rows=${each}`,
          current: each === outcome,
        }))}
      />
      {query.isPending && <Loading />}
      {rows && (
        <div className={layout.card}>
          <table
            className={classes.reasons}
            aria-label={outcome === 'failed' ? t`Failed rows` : t`Skipped rows`}
          >
            <thead>
              <tr>
                <th scope="col">{t`Row`}</th>
                <th scope="col">{t`Reason`}</th>
              </tr>
            </thead>
            <tbody>
              {rows.map((row, place) => (
                <tr key={place}>
                  <td>
                    {row.id !== null && job.model !== null ? (
                      <a href={rowHref(job.model, row.id)}>{rowLabel(row)}</a>
                    ) : (
                      rowLabel(row)
                    )}
                  </td>
                  <td>{row.reason}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      <ShowMore query={query} />
    </>
  );
}
