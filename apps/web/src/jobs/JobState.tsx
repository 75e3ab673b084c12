import type { Job } from '@teal/contracts';
import type { ReactNode } from 'react';
import { Status, type Tone } from '../page/Status';

const STATES: Record<Job['state'], [label: string, tone: Tone]> = {
  preparing: ['Preparing', 'busy'],
  queued: ['Waiting', 'busy'],
  running: ['Running', 'busy'],
  paused: ['Paused', 'warning'],
  'awaiting-approval': ['Awaiting approval', 'warning'],
  rejected: ['Rejected', 'danger'],
  done: ['Done', 'good'],
  failed: ['Failed', 'danger'],
  cancelled: ['Cancelled', 'plain'],
};

export function JobState({ job }: { job: Job }): ReactNode {
  if (job.undoneBy !== null) return <Status tone="plain">Undone</Status>;
  if (job.state === 'done' && job.failed > 0) return <Status tone="warning">Done, with failures</Status>;
  const [label, tone] = STATES[job.state];
  return <Status tone={tone}>{label}</Status>;
}
