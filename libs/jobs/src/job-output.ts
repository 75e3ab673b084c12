import type { Access } from '@teal/access';
import type { JobRow } from '@teal/contracts';
import { t } from '@teal/i18n';
import { TealError } from '@teal/platform';
import type { JobRecord } from './store/job-record.js';

/** A job's file, labels and messages were made under its starter's rules of that time, and are withheld under others. */
export function mayReadOutput({ sight }: Access, job: Pick<JobRecord, 'sight'>): boolean {
  return sight.digest === '' || sight.digest === job.sight;
}

export function rulesChanged(): TealError {
  return new TealError(
    'forbidden',
    t`The rows or fields that you may see have changed since this job began; run it again.`,
  );
}

export function withheld({ outcome }: JobRow): JobRow {
  return {
    outcome,
    id: null,
    label: t`Not shown`,
    reason: t`The rows or fields that you may see have changed since this job began.`,
  };
}
