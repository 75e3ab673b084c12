import type { Access } from '@teal/access';
import type { JobRow } from '@teal/contracts';
import { TealError } from '@teal/platform';
import type { JobRecord } from './store/job-record.js';

/** A job's file, labels and messages were made under its starter's rules of that time, and are withheld under others. */
export function mayReadOutput({ sight }: Access, job: Pick<JobRecord, 'sight'>): boolean {
  return sight.digest === '' || sight.digest === job.sight;
}

const CHANGED = 'The rows or fields that you may see have changed since this job began';

export function rulesChanged(): TealError {
  return new TealError('forbidden', `${CHANGED}; run it again.`);
}

export function withheld({ outcome }: JobRow): JobRow {
  return { outcome, id: null, label: 'Not shown', reason: `${CHANGED}.` };
}
