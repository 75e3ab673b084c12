import { t } from '@teal/i18n';
import { TealError } from '@teal/platform';
import { type JobEnvironment, kindOf, sourceOf } from '../environment.js';
import type { Turn } from '../job-queue.js';
import { evictStalled } from '../store/batch-lock.js';
import { isAtRest, type JobRecord, readInput, updateJob, WANTS_WORKER } from '../store/job-record.js';
import { errorText } from '../store/known-errors.js';
import { explainStop, Superseded } from './failures.js';
import { keepHeapSmall } from './keep-heap-small.js';
import { prepare } from './prepare.js';
import { runBatch } from './run-batch.js';

/** After this a job goes to the back of the queue, so that a huge one starves no other. */
const TURN_MS = 1000;
const BUSY_WAIT_MS = 250;
const MOST_TRIES = 12;

const backOffMs = (tries: number): number => Math.min(30_000, 125 * 2 ** tries);

/** What the turns of one worker share. */
export interface Shift {
  /** Aborts when the worker stops. */
  readonly signal: AbortSignal;
  preparingLong: boolean;
}

/** Works until the turn is over, and gives how long the next one should wait. */
async function work(environment: JobEnvironment, claimed: JobRecord, shift: Shift): Promise<number> {
  const { signal } = shift;
  const { settings } = environment;
  const { ledger } = sourceOf(environment, claimed);
  // Counted as a turn begins, so that this also ends a job that takes its worker down each time.
  if (claimed.tries > MOST_TRIES) {
    const cause = claimed.error === null ? t`Its worker stopped each time.` : errorText(claimed.error);
    throw new TealError('conflict', t`The job made no progress in ${MOST_TRIES} tries. ${cause}`);
  }
  const deadline = performance.now() + TURN_MS;
  const input = await readInput(ledger, claimed.id);
  if (!claimed.prepared) {
    const { long = false } = kindOf(environment, claimed);
    if (long && shift.preparingLong) return TURN_MS;
    if (long) shift.preparingLong = true;
    await prepare(environment, claimed, input, signal).finally(() => (shift.preparingLong &&= !long));
  }
  for (;;) {
    const job = await runBatch(environment, claimed, input);
    keepHeapSmall();
    if (job === 'busy') {
      await evictStalled(ledger, claimed, settings.jobTimeoutMs);
      return BUSY_WAIT_MS;
    }
    const stopped = isAtRest(job) || signal.aborted;
    if (stopped || job.waitMs > 0 || performance.now() > deadline) return job.waitMs;
  }
}

/** Does a job's next stretch of work. Gives the job if it needs another turn. */
export async function takeTurn(
  environment: JobEnvironment,
  { id, turn, source }: Turn,
  shift: Shift,
): Promise<JobRecord | undefined> {
  const { site, sources, log } = environment;
  const { ledger } = await sources.open(source ?? sources.main.name);
  const live = `turn = $2 AND ${WANTS_WORKER}`;
  const job = await updateJob(ledger, id, 'claim = claim + 1, tries = tries + 1', live, [turn]);
  if (!job) return undefined;
  const end = (changes: string, values: unknown[]): Promise<JobRecord | undefined> =>
    updateJob(ledger, id, changes, `${live} AND claim = $3`, [turn, job.claim, ...values]);
  const next = `turn = turn + 1, run_after = clock_timestamp() + $4 * interval '1 ms'`;
  const blameless = `${next}, tries = greatest(tries - 1, 0)`;
  try {
    return await end(blameless, [await site.speak(job.language, () => work(environment, job, shift))]);
  } catch (error) {
    if (error instanceof Superseded) return undefined;
    if (shift.signal.aborted) return end(blameless, [0]);
    const { message, final } = site.speak(job.language, () => explainStop(error, job));
    if (!(error instanceof TealError)) log.warn({ error, job: id }, 'A job was held up');
    if (!final) return end(`${next}, error = $5`, [backOffMs(job.tries), message]);
    await end(`state = 'failed', error = $4, finished_at = clock_timestamp()`, [message]);
    return undefined;
  }
}
