import type { Message } from '@teal/contracts';
import { type Session, type Source, TealError } from '@teal/platform';
import { authorizedContext, type JobEnvironment, kindOf, sourceOf } from '../environment.js';
import type { JobContext, JobKind } from '../kind.js';
import { tryLockBatch } from '../store/batch-lock.js';
import { FILE_LIFETIME } from '../store/expiry.js';
import { storePart } from '../store/file-parts.js';
import { dropItems, readItems } from '../store/items.js';
import { type JobRecord, readJob, updateJob } from '../store/job-record.js';
import { storable, storeSetbacks } from '../store/setbacks.js';
import { BATCH_MS, batchSize, nextSize } from './batch-size.js';
import { Superseded } from './failures.js';
import { isolate, type Isolated } from './isolate.js';

/** Well below PostgreSQL's one second for finding deadlocks, so that the job gives way and not the application. */
const LOCK_WAIT_MS = 250;
/** With the pauses between tries, a locked row is waited for about half a minute. */
const TRIES_FOR_LOCKED_ROW = 8;
const MOST_MESSAGES = 20;

/** `ledger` writes Teal's own tables. It is the batch's own session, except under `--read-only`. */
function inTransaction<T>(
  { site, settings }: JobEnvironment,
  { data, ledger: apart }: Source,
  work: (ledger: Session, session: Session) => Promise<T>,
): Promise<T> {
  const limit = (session: Session): Promise<unknown> =>
    session.query(
      `SET LOCAL lock_timeout = ${LOCK_WAIT_MS}; SET LOCAL idle_in_transaction_session_timeout = ${settings.jobTimeoutMs}`,
    );
  if (!site.readOnly) return data.write((session) => limit(session).then(() => work(session, session)));
  return apart.write((ledger) => limit(ledger).then(() => data.read((session) => work(ledger, session))));
}

function withMessages(known: readonly Message[], more: readonly Message[] = []): Message[] {
  const all = [...known, ...more.map(({ level, text }) => ({ level, text: storable(text) }))];
  return [...new Map(all.map((message) => [message.text, message])).values()].slice(0, MOST_MESSAGES);
}

/** The compare-and-set: a batch commits only if the checkpoint is where it found it. */
async function advance(
  ledger: Session,
  job: JobRecord,
  { handled, setbacks, messages, stumbled }: Isolated,
  elapsedMs: number,
): Promise<JobRecord> {
  const failed = setbacks.filter(({ outcome }) => outcome === 'failed').length;
  const advanced = await updateJob(
    ledger,
    job.id,
    `position = position + $3, done = done + $4, failed = failed + $5, skipped = skipped + $6, batch_size = $7,
     messages = $8, tries = 0, error = CASE WHEN state = 'failed' THEN error END,
     state = CASE state WHEN 'queued' THEN 'running' ELSE state END,
     run_after = now() + coalesce($3::float8 / rate_limit, 0) * interval '1 s'`,
    'position = $2',
    [
      ...[job.position, handled, handled - setbacks.length, failed, setbacks.length - failed],
      ...[nextSize(handled, elapsedMs, stumbled), JSON.stringify(withMessages(job.messages, messages))],
    ],
  );
  if (!advanced) throw new Superseded();
  return advanced;
}

async function finish(
  ledger: Session,
  kind: JobKind,
  context: JobContext<unknown>,
  job: JobRecord,
): Promise<JobRecord> {
  const { total, done, failed, skipped } = job;
  await dropItems(ledger, job.id);
  const finished = await updateJob(
    ledger,
    job.id,
    `state = 'done', error = NULL, summary = $2, finished_at = clock_timestamp(),
     file_expires_at = CASE WHEN file_name IS NOT NULL THEN now() + ${FILE_LIFETIME} END`,
    'finished_at IS NULL AND position = items',
    [storable(await kind.summarize(context, { total, done, failed, skipped }))],
  );
  return finished ?? job;
}

/** One transaction: the next items' writes, their audit entries and the checkpoint. `busy` if another is under way. */
export function runBatch(
  environment: JobEnvironment,
  claimed: JobRecord,
  input: unknown,
): Promise<JobRecord | 'busy'> {
  const kind = kindOf(environment, claimed);
  const report = (error: unknown): void => {
    if (!(error instanceof TealError)) environment.log.info({ error, job: claimed.id }, 'A row failed');
  };
  const source = sourceOf(environment, claimed);
  return inTransaction(environment, source, async (ledger, session) => {
    if (!(await tryLockBatch(ledger, claimed))) return 'busy';
    let job = await readJob(ledger, claimed.id);
    if (job?.claim !== claimed.claim || job.turn !== claimed.turn) throw new Superseded();
    if (job.finishedAt !== null || job.state === 'paused') return job;
    const accounts = source.ledger === environment.state ? ledger : environment.state;
    const context = await authorizedContext(environment, accounts, job, input);
    if (job.position < job.items) {
      const size = batchSize(job, await kind.batchSizes?.(context));
      const items = await readItems(ledger, job.id, job.position, size);
      const batch = { ...context, session, items };
      const start = performance.now();
      const patience = { deadline: start + BATCH_MS, lastTry: job.tries >= TRIES_FOR_LOCKED_ROW };
      // The server ends a batch that hangs, and the worker must not go on waiting for it.
      const result = await ledger.whileConnected(() => isolate(kind, batch, patience, report));
      const elapsedMs = performance.now() - start;
      await storeSetbacks(ledger, job.id, job.position, items, result.setbacks);
      if (result.bytes?.length) await storePart(ledger, job.id, job.position, result.bytes);
      // Someone who pauses the job holds its row for a moment, and is worth waiting for.
      await ledger.query('SET LOCAL lock_timeout = 0');
      job = await advance(ledger, job, result, elapsedMs);
    }
    return job.position < job.items ? job : finish(ledger, kind, context, job);
  });
}
