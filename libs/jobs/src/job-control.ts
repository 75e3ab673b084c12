import type { Job } from '@teal/contracts';
import { t, tAs } from '@teal/i18n';
import { type Session, TealError } from '@teal/platform';
import { type JobEnvironment, sourceOf } from './environment.js';
import { type Decision, recordDecision, UNDECIDED } from './approval.js';
import { sendTurn } from './job-queue.js';
import { awaitBatch } from './store/batch-lock.js';
import { isAtRest, type JobRecord, readJob, updateJob } from './store/job-record.js';
import { requeueFailed } from './store/setbacks.js';
import { stateName } from './wording.js';

type JobRef = Pick<JobRecord, 'id' | 'model'>;
type Step = keyof Job['may'];

/** Long enough for any ordinary batch, so that the answer to a pause has the final count. */
const BATCH_WAIT_MS = 2000;

const REFUSALS: Record<Step, (reason: string) => string> = {
  pause: (reason) => t`This job cannot be paused: ${reason}.`,
  resume: (reason) => t`This job cannot be resumed: ${reason}.`,
  cancel: (reason) => t`This job cannot be cancelled: ${reason}.`,
  retry: (reason) => t`This job cannot be retried: ${reason}.`,
  undo: (reason) => t`This job cannot be undone: ${reason}.`,
};

/** Why a step cannot be taken now, as the end of a sentence. */
function obstacle(job: JobRecord, step: Step): string | false {
  const state = tAs('why a job cannot take a step')`it is ${stateName(job.state)}`;
  if (step === 'pause' && job.state === 'running' && !job.prepared)
    return tAs('why a job cannot be paused')`it reads from one snapshot`;
  if (step === 'pause') return isAtRest(job) && state;
  if (step === 'resume') return job.state !== 'paused' && state;
  if (step === 'cancel') return job.finishedAt !== null && state;
  if (job.undoneBy) return tAs('why a job cannot take a step')`it has been undone`;
  if (step === 'undo') {
    if (!job.undoable) return tAs('why a job cannot be undone')`only updates can`;
    return job.finishedAt === null
      ? state
      : job.done === 0 && tAs('why a job cannot be undone')`it changed nothing`;
  }
  if (job.state !== 'done' && job.state !== 'failed') return state;
  if (!job.prepared)
    return tAs('why a job cannot be retried')`it stopped before it had fixed its rows; start it again`;
  if (job.state === 'done' && job.file && !job.fileExpiresAt)
    return tAs('why a job cannot be retried')`its file has expired`;
  return job.state === 'done' && job.failed === 0 && tAs('why a job cannot be retried')`no row failed`;
}

export function possibleSteps(job: JobRecord): Job['may'] {
  const may = (step: Step): boolean => !obstacle(job, step);
  return {
    pause: may('pause'),
    resume: may('resume'),
    cancel: may('cancel'),
    retry: may('retry'),
    undo: may('undo'),
  };
}

/** Locks a job for a step, or says why it cannot be taken. */
export async function lockForStep(session: Session, id: string, step: Step): Promise<JobRecord> {
  await readJob(session, id, true);
  // Read again: the statement that waited for the lock cannot see an undo that its holder started.
  const job = await readJob(session, id);
  if (!job) throw new TealError('not-found', t`There is no such job.`);
  const reason = obstacle(job, step);
  if (reason) throw new TealError('conflict', REFUSALS[step](reason));
  return job;
}

const NEW_MARK = 'mark_at = clock_timestamp(), mark_position = position, run_after = clock_timestamp()';
/** A job that is still fixing its rows keeps its turn, and so its snapshot. */
const NEW_TURN = `${NEW_MARK}, turn = turn + prepared::int, tries = 0`;

/** What people do to a job. The caller checks that they may. */
export class JobControl {
  constructor(private readonly environment: JobEnvironment) {}

  async pause(job: JobRef): Promise<JobRecord> {
    return this.settled(await this.take(job, 'pause', `state = 'paused'`));
  }

  async cancel(job: JobRef): Promise<JobRecord> {
    const changes = `state = 'cancelled', error = NULL, finished_at = clock_timestamp()`;
    return this.settled(await this.take(job, 'cancel', changes));
  }

  async resume(job: JobRef): Promise<JobRecord> {
    const changes = `state = CASE WHEN prepared THEN 'queued' ELSE 'preparing' END, ${NEW_TURN}`;
    return this.queued(await this.take(job, 'resume', changes));
  }

  /** The same job goes on, so its idempotency keys stay and one undo covers all of it. */
  async retry(job: JobRef): Promise<JobRecord> {
    const changes = `state = 'queued', items = items + failed, failed = 0, batch_size = NULL, error = NULL,
      summary = NULL, finished_at = NULL, file_expires_at = NULL, ${UNDECIDED}, ${NEW_TURN}`;
    return this.queued(
      await this.take(job, 'retry', changes, (session, { id, items }) => requeueFailed(session, id, items)),
    );
  }

  async decide(seen: JobRecord, decision: Decision): Promise<JobRecord> {
    const { ledger } = sourceOf(this.environment, seen);
    const job = await ledger.write((session) => recordDecision(session, seen, decision));
    return decision.approved ? this.queued(job) : job;
  }

  async limitRate(given: JobRef, rateLimit: number | null): Promise<JobRecord> {
    const changes = `rate_limit = least($2::int, rate_ceiling), ${NEW_MARK}`;
    const job = await updateJob(
      sourceOf(this.environment, given).ledger,
      given.id,
      changes,
      'finished_at IS NULL',
      [rateLimit],
    );
    if (!job) throw new TealError('conflict', t`This job has ended, so its rate cannot be changed.`);
    return job;
  }

  private take(
    given: JobRef,
    step: Step,
    changes: string,
    first?: (session: Session, job: JobRecord) => Promise<void>,
  ): Promise<JobRecord> {
    const { id } = given;
    return sourceOf(this.environment, given).ledger.write(async (session) => {
      const job = await lockForStep(session, id, step);
      await first?.(session, job);
      return (await updateJob(session, id, changes, 'TRUE')) ?? job;
    });
  }

  /** The batch under way still commits: rolling it back would repeat its other effects. */
  private async settled(job: JobRecord): Promise<JobRecord> {
    const { ledger } = sourceOf(this.environment, job);
    await awaitBatch(ledger, job, BATCH_WAIT_MS);
    return (await readJob(ledger, job.id)) ?? job;
  }

  private queued(job: JobRecord): JobRecord {
    void sendTurn(this.environment, job);
    return job;
  }
}
