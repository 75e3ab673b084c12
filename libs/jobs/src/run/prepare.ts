import type { Session } from '@teal/platform';
import { authorizedContext, type JobEnvironment, kindOf, sourceOf } from '../environment.js';
import { mayReadOutput, rulesChanged } from '../job-output.js';
import type { Preparation } from '../kind.js';
import { dropParts, storePart } from '../store/file-parts.js';
import { type Chunk, chunksOf, dropItems, storeChunks } from '../store/items.js';
import { type JobRecord, updateJob } from '../store/job-record.js';
import { Superseded } from './failures.js';
import { keepHeapSmall } from './keep-heap-small.js';

type Steps = Preparation<unknown, unknown>;

const MOST_WAITING_CHARACTERS = 100_000;
const LONGEST_WAIT_MS = 200;
const RUNNING = `state = CASE state WHEN 'paused' THEN state ELSE 'running' END`;

/** Has the job's kind fix its items. Each write checks the claim, so two workers never mix their snapshots. */
export async function prepare(
  environment: JobEnvironment,
  job: JobRecord,
  input: unknown,
  signal: AbortSignal,
): Promise<void> {
  const { state, settings } = environment;
  const { data, ledger } = sourceOf(environment, job);
  const write = (
    changes: string,
    values: readonly (number | string)[],
    work?: (session: Session) => Promise<void>,
  ): Promise<void> =>
    ledger.write(async (session) => {
      signal.throwIfAborted();
      await session.query(`SET LOCAL idle_in_transaction_session_timeout = ${settings.jobTimeoutMs}`);
      const mine = 'claim = $2 AND finished_at IS NULL AND NOT prepared';
      if (!(await updateJob(session, job.id, `error = NULL, ${changes}`, mine, [job.claim, ...values])))
        throw new Superseded();
      await work?.(session);
    });

  let [count, parts] = [0, 0];
  // Several chunks share a transaction, however few items the kind gives at a time.
  const waiting: Chunk[] = [];
  let storedAt = performance.now();
  const store = (changes: string, values: readonly string[] = []): Promise<void> => {
    const chunks = waiting.splice(0);
    storedAt = performance.now();
    return write(changes, values, (session) => storeChunks(session, job.id, chunks));
  };
  const add: Steps['add'] = async (items) => {
    waiting.push(...chunksOf(count, items));
    count += items.length;
    keepHeapSmall();
    const length = waiting.reduce((sum, chunk) => sum + chunk.items.length, 0);
    if (length > MOST_WAITING_CHARACTERS || performance.now() - storedAt > LONGEST_WAIT_MS)
      await store(`items = ${count}, total = ${count}`);
  };
  const append: Steps['append'] = async (bytes, { done, total }) => {
    const part = parts++;
    keepHeapSmall();
    const { access } = await authorizedContext(environment, state, job, input);
    if (!mayReadOutput(access, { sight })) throw rulesChanged();
    await write(
      `items = $3, position = $3, done = $3, total = $4, ${RUNNING}`,
      [done, Math.max(done, total)],
      (session) => storePart(session, job.id, part, bytes),
    );
  };

  const context = await authorizedContext(environment, state, job, input);
  const sight = context.access.sight.digest;
  if (job.claim > 1) {
    const anew =
      'items = 0, position = 0, done = 0, total = 0, mark_position = 0, mark_at = clock_timestamp()';
    await write(anew, [], (session) => dropItems(session, job.id).then(() => dropParts(session, job.id)));
  }
  await kindOf(environment, job).prepare({ ...context, data, ledger, signal, add, append });
  const totals =
    parts === 0 ? `items = ${count}, total = ${count}, mark_at = clock_timestamp()` : 'total = items';
  await store(`prepared = true, tries = 0, sight = $3, ${totals}, ${RUNNING}`, [sight]);
}
