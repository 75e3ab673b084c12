import { TealError } from '@teal/platform';
import { codeOf, type CodeStep, type Step } from '@teal/schema';
import { runBackfill } from '../backfill/backfill.js';
import type { Engine } from '../engine.js';
import { annotate } from '../records/rollout.js';
import { StepLog, type StepRecord, stepRecords } from '../records/steps.js';
import type { Notify, Runner } from '../runner/runner.js';
import { buildIndex } from './build-index.js';
import { checkData } from './check-data.js';
import { explainStepFailure } from './failure.js';

/** Tells the terminal and the page what a rollout is waiting for. */
export function notifier({ state, report }: Engine, rolloutId?: string): Notify {
  return async (note) => {
    if (note !== null) report({ kind: 'note', text: note });
    if (rolloutId !== undefined) await annotate(state, rolloutId, { note });
  };
}

/** Fails if the files here lack a step's code, which is better learnt before a phase than in the middle of it. */
export async function requireCode(engine: Engine, steps: readonly Step[]): Promise<void> {
  for (const step of steps) if (step.kind === 'code') codeOf(await engine.migrations(), step);
}

/** The record commits with the work, so a crash leaves both or neither. */
async function inTransaction(
  runner: Runner,
  log: StepLog,
  notify: Notify,
  work: (run: (sql: string) => Promise<void>) => Promise<void>,
): Promise<void> {
  await runner.transaction(notify, async (run) => {
    await work(run);
    await log.done();
  });
}

async function runCode(runner: Runner, step: CodeStep): Promise<void> {
  const code = codeOf(await runner.engine.migrations(), step);
  let open = true;
  try {
    await code({
      // The driver's own parsers, which are what the author of the code knows.
      async query<Row>(sql: string, values: readonly unknown[] = []): Promise<Row[]> {
        if (!open)
          throw new TealError('setup', `The code of ${step.migration} must await each of its queries.`);
        return ([await runner.client.query(sql, [...values])].flat().at(-1)?.rows ?? []) as Row[];
      },
    });
  } finally {
    open = false;
  }
}

async function runStep(
  runner: Runner,
  step: Step,
  record: StepRecord | undefined,
  log: StepLog,
  notify: Notify,
): Promise<void> {
  const { session } = runner;
  const { skipIf } = step;
  if (skipIf && (await runner.transaction(notify, () => session.query(skipIf.sql))).length > 0) {
    if (skipIf.warning) runner.engine.report({ kind: 'note', text: skipIf.warning });
    return log.done();
  }
  switch (step.kind) {
    case 'sql':
      return inTransaction(runner, log, notify, async (run) => {
        for (const sql of step.statements) await run(sql);
      });
    case 'code':
      return inTransaction(runner, log, notify, () => runCode(runner, step));
    case 'backfill':
      return runBackfill(runner, step, record?.progress ?? null, log, notify);
    case 'index':
      await buildIndex(runner, step, notify);
      return log.done();
    case 'concurrent':
      await runner.patiently(notify, () => session.query(step.sql));
      return log.done();
    case 'check':
      await checkData(runner, step, notify);
      return log.done();
  }
}

/** Runs the steps that are not done. A `verify` step is never done for good, since the data goes on changing. */
export async function runSteps(runner: Runner, rolloutId: string, steps: readonly Step[]): Promise<void> {
  const { engine, session } = runner;
  const records = await stepRecords(session, rolloutId);
  const notify = notifier(engine, rolloutId);
  for (const [index, step] of steps.entries()) {
    const record = records.get(step.id);
    if (record?.done && step.phase !== 'verify') continue;
    engine.signal?.throwIfAborted();
    const log = new StepLog(session, rolloutId, step.id);
    await log.begun();
    await notify(null);
    engine.report({ kind: 'step', step, number: index + 1, of: steps.length });
    try {
      await runStep(runner, step, record, log, notify);
      if (step.handWritten) await runner.resetSettings();
    } catch (error) {
      throw explainStepFailure(error, step);
    }
  }
}
