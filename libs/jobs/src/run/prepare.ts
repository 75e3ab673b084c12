import type { Session } from '@teal/platform';
import { authorizedContext, type JobEnvironment, kindOf } from '../environment.js';
import type { Preparation } from '../kind.js';
import { dropParts, storePart } from '../store/file-parts.js';
import { dropItems, storeItems } from '../store/items.js';
import { type JobRecord, updateJob } from '../store/job-record.js';
import { Superseded } from './failures.js';

type Steps = Preparation<unknown, unknown>;

const RUNNING = `state = CASE state WHEN 'paused' THEN state ELSE 'running' END`;

/** Has the job's kind fix its items. Each write checks the claim, so two workers never mix their snapshots. */
export async function prepare(
  environment: JobEnvironment,
  job: JobRecord,
  input: unknown,
  signal: AbortSignal,
): Promise<void> {
  const { data, state, settings } = environment;
  const write = (
    changes: string,
    values: readonly number[],
    work?: (session: Session) => Promise<void>,
  ): Promise<void> =>
    state.write(async (session) => {
      signal.throwIfAborted();
      await session.query(`SET LOCAL idle_in_transaction_session_timeout = ${settings.jobTimeoutMs}`);
      const mine = 'claim = $2 AND finished_at IS NULL AND NOT prepared';
      if (!(await updateJob(session, job.id, `error = NULL, ${changes}`, mine, [job.claim, ...values])))
        throw new Superseded();
      await work?.(session);
    });

  let [count, parts] = [0, 0];
  const add: Steps['add'] = (items) => {
    const [position, texts] = [count, items.map((item) => JSON.stringify(item))];
    count += items.length;
    return write('items = $3, total = $3', [count], (session) =>
      storeItems(session, job.id, position, texts),
    );
  };
  const append: Steps['append'] = async (bytes, { done, total }) => {
    const part = parts++;
    await authorizedContext(environment, state, job, input);
    await write(
      `items = $3, position = $3, done = $3, total = $4, ${RUNNING}`,
      [done, Math.max(done, total)],
      (session) => storePart(session, job.id, part, bytes),
    );
  };

  const context = await authorizedContext(environment, state, job, input);
  if (job.claim > 1) {
    const anew =
      'items = 0, position = 0, done = 0, total = 0, mark_position = 0, mark_at = clock_timestamp()';
    await write(anew, [], (session) => dropItems(session, job.id).then(() => dropParts(session, job.id)));
  }
  await kindOf(environment, job).prepare({ ...context, data, state, signal, add, append });
  const mark = parts === 0 ? 'clock_timestamp()' : 'mark_at';
  await write(`prepared = true, total = items, tries = 0, mark_at = ${mark}, ${RUNNING}`, []);
}
