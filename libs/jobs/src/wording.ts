import type { Job } from '@teal/contracts';
import { countOf, formatNumber, plural, tAs } from '@teal/i18n';
import { type Model } from '@teal/model';
import type { Tally } from './kind.js';

const STATES: Record<Job['state'], () => string> = {
  preparing: () => tAs('state of a job')`preparing`,
  'awaiting-approval': () => tAs('state of a job')`awaiting approval`,
  queued: () => tAs('state of a job')`queued`,
  running: () => tAs('state of a job')`running`,
  paused: () => tAs('state of a job')`paused`,
  done: () => tAs('state of a job')`done`,
  failed: () => tAs('state of a job')`failed`,
  cancelled: () => tAs('state of a job')`cancelled`,
  rejected: () => tAs('state of a job')`rejected`,
};

export const stateName = (state: Job['state']): string => STATES[state]();

/** Says what was done to "8 books". */
export type Report = (rows: string) => string;

function setbackSentence({ failed, skipped }: Tally): string {
  if (skipped === 0) return plural(failed, '{n} failed.', '{n} failed.');
  if (failed === 0) return plural(skipped, '{n} was skipped.', '{n} were skipped.');
  return plural(
    skipped,
    '{0} failed and {n} was skipped.',
    '{0} failed and {n} were skipped.',
    formatNumber(failed),
  );
}

/** "Changed 8 books. 1 failed and 2 were skipped." */
export function tallySentence(report: Report, model: Model, tally: Tally): string {
  const done = report(countOf(tally.done, model));
  return tally.failed + tally.skipped > 0 ? `${done} ${setbackSentence(tally)}` : done;
}
