import { observeAll, type Reading, type Sources } from '@teal/platform';
import { WANTS_WORKER } from './store/job-record.js';

const OPEN_STATES = ['preparing', 'queued', 'running', 'paused', 'awaiting-approval'];

const GAUGES = {
  'teal.queue.jobs': { unit: '{job}', description: 'Jobs that have not ended' },
  'teal.queue.rows': { unit: '{row}', description: 'Rows that wait for a worker' },
  'teal.queue.wait': { unit: 's', description: 'The longest that a due job has gone without progress' },
};

interface Backlog {
  readonly source: string;
  readonly state: string;
  readonly jobs: number;
  readonly rows: number;
  readonly wait: number;
}

/** Read from PostgreSQL, which has every job; the queue has only their next turns, and may lose them. */
export function observeJobs(sources: Sources): void {
  observeAll(GAUGES, async () => {
    const { results } = await sources.gather(({ name, ledger }) =>
      ledger.query<Backlog>(
        `SELECT $1::text AS source, state, count(id)::int AS jobs,
           coalesce(sum(items - position) FILTER (WHERE ${WANTS_WORKER}), 0)::float8 AS rows,
           greatest(extract(epoch FROM now() - min(greatest(touched_at, run_after)) FILTER (WHERE ${WANTS_WORKER})), 0)::float8 AS wait
         FROM unnest($2::text[]) state LEFT JOIN (SELECT * FROM teal.job WHERE finished_at IS NULL) job USING (state)
         GROUP BY state`,
        [name, OPEN_STATES],
      ),
    );
    const all = results.flat();
    return {
      'teal.queue.jobs': all.map(({ source, state, jobs }): Reading => [jobs, { source, state }]),
      'teal.queue.rows': [[all.reduce((sum, { rows }) => sum + rows, 0)]],
      'teal.queue.wait': [[Math.max(...all.map(({ wait }) => wait))]],
    };
  });
}
