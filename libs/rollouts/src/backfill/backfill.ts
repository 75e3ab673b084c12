import type { Session } from '@teal/platform';
import type { BackfillStep } from '@teal/schema';
import type { BackfillProgress, StepLog } from '../records/steps.js';
import { pause } from '../runner/pause.js';
import type { Notify, Runner } from '../runner/runner.js';
import { KeyRange } from './key-range.js';
import { ReplicaLag } from './replica-lag.js';

/** How long a batch should keep its rows locked. */
const BATCH_MS = 50;
const FIRST_BATCH_ROWS = 500;

/**
 * A batch's commit need not wait for the disk: its cursor is lost or kept with it. Without statistics on a new table
 * the planner could scan all of it for every batch.
 */
const BATCH_SETTINGS = 'SET LOCAL synchronous_commit = off; SET LOCAL enable_seqscan = off';

async function measure(session: Session, range: KeyRange): Promise<BackfillProgress | undefined> {
  const [bound] = await session.cells(range.highest());
  const [explained] = await session.query<{ 'QUERY PLAN': [{ Plan: { 'Plan Rows': number } }] }>(
    range.estimate(),
  );
  return (
    bound && { bound, cursor: null, done: 0, total: explained?.['QUERY PLAN'][0].Plan['Plan Rows'] ?? 0 }
  );
}

/** Fills the rows up to the highest key of its first run, a short transaction at a time. */
export async function runBackfill(
  runner: Runner,
  step: BackfillStep,
  stored: BackfillProgress | null,
  log: StepLog,
  notify: Notify,
): Promise<void> {
  const { session } = runner;
  const { settings, report, signal } = runner.engine;
  const range = new KeyRange(step);
  const first = stored ?? (await runner.transaction(notify, () => measure(session, range)));
  if (!first) return log.done();
  await log.advanced(first);

  const lag = new ReplicaLag(runner, notify);
  const { batchRows, rowsPerSecond } = settings;
  const most = Math.min(batchRows, Math.ceil(rowsPerSecond / 10) || batchRows);
  let size = Math.min(most, FIRST_BATCH_ROWS);

  const batch = async (from: BackfillProgress): Promise<{ progress: BackfillProgress; last: boolean }> => {
    let attempts = 0;
    let began = 0;
    const result = await runner.transaction(notify, async (run) => {
      // A smaller batch fills the rows before one that is locked, and holds fewer while it waits.
      if (attempts++ > 0) size = Math.ceil(size / 4);
      began = performance.now();
      await session.query(BATCH_SETTINGS);
      const [end] = await session.cells(range.end(from.cursor, from.bound, size));
      const rows = end ? size : Number((await session.cells(range.count(from.cursor, from.bound)))[0]?.[0]);
      const cursor = end ?? from.bound;
      for (const sql of [...step.before, range.update(from.cursor, cursor), ...step.after]) await run(sql);
      const done = from.done + rows;
      const progress = { ...from, cursor, done, total: end ? Math.max(from.total, done) : done };
      await log.advanced(progress);
      return { progress, last: !end };
    });
    const scale = Math.min(2, BATCH_MS / (performance.now() - began));
    // A batch has costs that no size removes, such as the round trips to a distant server.
    size = Math.min(
      most,
      Math.max(Math.min(size * 2, FIRST_BATCH_ROWS / 5), Math.round(size * Math.max(0.5, scale))),
    );
    return result;
  };

  for (let progress = first, last = false; !last;) {
    await lag.waitUntilLow();
    const [began, before] = [performance.now(), progress.done];
    ({ progress, last } = await batch(progress));
    report({ kind: 'progress', done: progress.done, total: progress.total });
    if (rowsPerSecond > 0 && !last)
      await pause(
        Math.max(0, ((progress.done - before) * 1000) / rowsPerSecond - (performance.now() - began)),
        signal,
      );
  }
  await log.done();
}
