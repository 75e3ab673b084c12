import type { Job } from '@teal/contracts';
import { formatNumber, plural, t, tAs } from '@teal/i18n';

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
  if (seconds < 90) return tAs('seconds')`${Math.max(1, Math.round(seconds))} s`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return t`${minutes} min`;
  const hours = formatNumber(Math.floor(minutes / 60));
  return minutes % 60 === 0 ? tAs('hours')`${hours} h` : t`${hours} h ${minutes % 60} min`;
}

type Figures = Pick<Job, 'state' | 'total' | 'done' | 'failed' | 'skipped' | 'rate' | 'secondsLeft'>;

/** Such as "1,200 of 5,000 · 2 failed · 300 rows/s · 13 s left". */
export function describeProgress(job: Figures): string {
  const { state, total, failed, skipped, rate, secondsLeft } = job;
  if (state === 'preparing' && handled(job) === 0)
    return total > 0
      ? plural(total, 'Preparing · {n} rows so far', 'Preparing · {n} rows so far')
      : t`Preparing`;
  return [
    state === 'paused' && t`Paused`,
    state === 'awaiting-approval' && t`Waiting for approval`,
    state === 'queued' && t`Waiting for its turn`,
    tAs('part of a total')`${formatNumber(handled(job))} of ${formatNumber(total)}`,
    failed > 0 && plural(failed, '{n} failed', '{n} failed'),
    skipped > 0 && plural(skipped, '{n} skipped', '{n} skipped'),
    state === 'running' &&
      rate !== null &&
      t`${formatNumber(rate < 10 ? Number(rate.toFixed(1)) : Math.round(rate))} rows/s`,
    secondsLeft !== null && tAs('time')`${describeDuration(secondsLeft)} left`,
  ]
    .filter(Boolean)
    .join(' · ');
}
