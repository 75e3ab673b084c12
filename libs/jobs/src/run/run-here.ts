import { setTimeout as sleep } from 'node:timers/promises';
import { type JobEnvironment, sourceOf } from '../environment.js';
import { type JobRecord, readJob } from '../store/job-record.js';
import { takeTurn } from './take-turn.js';

const POLL_MS = 250;

/** Runs a recorded job to its end in this process, for a command. Should the process die, a worker goes on with it. */
export async function runHere(
  environment: JobEnvironment,
  { id, model }: Pick<JobRecord, 'id' | 'model'>,
  onProgress: (job: JobRecord) => void = () => undefined,
): Promise<JobRecord> {
  const shift = { signal: new AbortController().signal, preparingLong: false };
  for (;;) {
    const job = await readJob(sourceOf(environment, { model }).ledger, id);
    if (!job) throw new Error('The job has gone.');
    if (job.finishedAt !== null) return job;
    onProgress(job);
    if (job.state === 'paused' || job.waitMs > 0) await sleep(job.waitMs || POLL_MS);
    else await takeTurn(environment, { id, turn: job.turn, source: model.source }, shift);
  }
}
