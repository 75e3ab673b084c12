import { useQuery } from '@tanstack/react-query';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { request } from '../api/request';
import { JobProgress } from '../jobs/JobProgress';
import { isStill } from '../jobs/progress';
import { jobHref, pageHref } from '../navigation/hrefs';
import { standing } from '../rollouts/standing';
import { useRolloutRight } from '../rollouts/useRolloutRight';
import classes from './HomePage.module.css';

const MOST_JOBS = 5;
const WAIT_MS = { busy: 2000, still: 15_000 };

/** Running jobs and the open rollout. Neither is asked about again while there is none. */
export default function UnderWay(): ReactNode {
  const jobs =
    useQuery({
      queryKey: ['jobs', 'under way'],
      queryFn: ({ signal }) => request<'listJobs'>('GET', `/jobs?active=true&limit=${MOST_JOBS}`, { signal }),
      refetchInterval: ({ state: { data, error } }) =>
        !error && !!data?.jobs.length && (data.jobs.every(isStill) ? WAIT_MS.still : WAIT_MS.busy),
    }).data?.jobs ?? [];
  const rollouts = useQuery({
    queryKey: ['rollouts', 'status'],
    queryFn: ({ signal }) => request<'getRollouts'>('GET', '/rollouts', { signal }),
    enabled: useRolloutRight() !== 'none',
    refetchInterval: ({ state: { data, error } }) =>
      !error && !!data?.current && (data.current.running ? WAIT_MS.busy : WAIT_MS.still),
  }).data;
  if (jobs.length === 0 && !rollouts?.current) return null;

  const [title, advice] = rollouts?.current ? standing(rollouts) : [];
  return (
    <section aria-label={t`Under way`}>
      <h2 className={classes.heading}>{t`Under way`}</h2>
      <ul className={classes.work}>
        {title && (
          <li>
            <a href={pageHref('/rollouts')}>{t`Rollout: ${title}`}</a>
            <p className={classes.detail}>{advice}</p>
          </li>
        )}
        {jobs.map((job) => (
          <li key={job.id}>
            <a href={jobHref(job.id)}>{job.title}</a>
            <JobProgress job={job} />
          </li>
        ))}
      </ul>
    </section>
  );
}
