import type { Job } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { ReactNode } from 'react';
import { Status, type Tone } from '../page/Status';

const STATES: Record<Job['state'], [label: string, tone: Tone]> = {
  preparing: [t`Preparing`, 'busy'],
  queued: [t`Waiting`, 'busy'],
  running: [t`Running`, 'busy'],
  paused: [t`Paused`, 'warning'],
  'awaiting-approval': [t`Awaiting approval`, 'warning'],
  rejected: [t`Rejected`, 'danger'],
  done: [t`Done`, 'good'],
  failed: [t`Failed`, 'danger'],
  cancelled: [t`Cancelled`, 'plain'],
};

export function JobState({ job }: { job: Job }): ReactNode {
  if (job.undoneBy !== null) return <Status tone="plain">{t`Undone`}</Status>;
  if (job.state === 'done' && job.failed > 0) return <Status tone="warning">{t`Done, with failures`}</Status>;
  const [label, tone] = STATES[job.state];
  return <Status tone={tone}>{label}</Status>;
}
