import type { Job } from '@teal/contracts';
import { formatNumber } from '../models/wording';

export const ROWS = { label: 'row', labelPlural: 'rows' };

export function hasEnded({ state }: Pick<Job, 'state'>): boolean {
  return state === 'done' || state === 'failed' || state === 'cancelled' || state === 'rejected';
}

export function isStill(job: Job): boolean {
  return hasEnded(job) || job.state === 'paused' || job.state === 'awaiting-approval';
}

export function handled({ done, failed, skipped }: Pick<Job, 'done' | 'failed' | 'skipped'>): number {
  return done + failed + skipped;
}

/** Such as "45 s", "3 min" or "2 h 5 min". */
export function describeDuration(seconds: number): string {
  if (seconds < 90) return `${Math.max(1, Math.round(seconds))} s`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return `${minutes} min`;
  const hours = `${formatNumber(Math.floor(minutes / 60))} h`;
  return minutes % 60 === 0 ? hours : `${hours} ${minutes % 60} min`;
}

type Figures = Pick<Job, 'state' | 'total' | 'done' | 'failed' | 'skipped' | 'rate' | 'secondsLeft'>;

/** Such as "1,200 of 5,000 · 2 failed · 300 rows/s · 13 s left". */
export function describeProgress(job: Figures): string {
  const { state, total, failed, skipped, rate, secondsLeft } = job;
  if (state === 'preparing' && handled(job) === 0)
    return total > 0 ? `Preparing · ${formatNumber(total)} rows so far` : 'Preparing';
  return [
    state === 'paused' && 'Paused',
    state === 'awaiting-approval' && 'Waiting for approval',
    state === 'queued' && 'Waiting for its turn',
    `${formatNumber(handled(job))} of ${formatNumber(total)}`,
    failed > 0 && `${formatNumber(failed)} failed`,
    skipped > 0 && `${formatNumber(skipped)} skipped`,
    state === 'running' &&
      rate !== null &&
      `${formatNumber(rate < 10 ? Number(rate.toFixed(1)) : Math.round(rate))} rows/s`,
    secondsLeft !== null && `${describeDuration(secondsLeft)} left`,
  ]
    .filter(Boolean)
    .join(' · ');
}
