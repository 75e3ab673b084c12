import type { Declared } from '@teal/release/sides';
import type { Step } from '@teal/schema';
import type { Engine } from '../engine.js';
import { Gate, type GateOptions } from '../presence/gate.js';
import { contractSteps, moveRollout, type Rollout, rolloutById } from '../records/rollout.js';
import { stepRecords } from '../records/steps.js';
import { Runner } from '../runner/runner.js';
import { notifier, requireCode, runSteps } from '../steps/run-steps.js';
import { skipFailedStep } from './finish.js';
import { countLosses } from './losses.js';
import { declare, recordingFailure, requireOpen, wrongState } from './open.js';

export interface AbortOptions extends GateOptions {
  readonly declared?: Partial<Declared>;
  /** Counts the abort step that failed as done. */
  readonly skipFailed?: boolean;
}

/** A step in a transaction, or one that only reads, has changed nothing until it is done. */
const ALL_OR_NOTHING: readonly Step['kind'][] = ['sql', 'code', 'check'];

/** A rollout can go back until a contract step has changed something. */
export async function canGoBack({ state }: Engine, rollout: Rollout): Promise<boolean> {
  if (rollout.endedAt !== null) return false;
  const records = await stepRecords(state, rollout.id);
  return contractSteps(rollout.plan).every(({ id, kind }) => {
    const record = records.get(id);
    return !record || kind === 'check' || (!record.done && ALL_OR_NOTHING.includes(kind));
  });
}

async function undoSteps({ session }: Runner, { id, plan }: Rollout): Promise<Step[]> {
  const records = await stepRecords(session, id);
  const happened = plan.start.filter((step) => {
    const record = records.get(step.id);
    return record && (record.done || !ALL_OR_NOTHING.includes(step.kind));
  });
  return plan.abort.filter(
    ({ undoes }) => undoes === undefined || happened.some((step) => step.id === undoes),
  );
}

/** Bars green and undoes the steps that ran. Undefined when green came back before it could be barred. */
export async function goBack(runner: Runner, found: Rollout, gate: Gate): Promise<Rollout | undefined> {
  const { engine, session } = runner;
  const notify = notifier(engine, found.id);
  const steps = await undoSteps(runner, found);
  await requireCode(engine, steps);
  let rollout: Rollout | undefined = found;
  if (found.state !== 'aborting') {
    const losses = await runner.transaction(notify, () => countLosses(session, found.plan));
    rollout = await gate.close(runner, found, { state: 'aborting', losses });
  }
  if (!rollout) return undefined;
  const aborting = rollout;
  await runSteps(runner, found.id, steps);
  return runner.transaction(notify, () =>
    moveRollout(session, engine.author, aborting, { state: 'aborted' }),
  );
}

/** The refusals that need no waiting. */
export async function checkAbort(engine: Engine, options: AbortOptions): Promise<Rollout> {
  const open = await requireOpen(engine);
  if (!(await canGoBack(engine, open))) throw wrongState(open);
  const rollout = await declare(engine, open, options.declared);
  if (rollout.state !== 'aborting') await new Gate(engine, rollout, 'green', options).refuseLive();
  return rollout;
}

export async function abortRollout(engine: Engine, options: AbortOptions = {}): Promise<Rollout> {
  const open = await checkAbort(engine, options);
  return recordingFailure(engine, open, async () => {
    for (let seen = open; ; seen = await rolloutById(engine.state, open.id)) {
      const gate = new Gate(engine, seen, 'green', options);
      if (seen.state !== 'aborting' && !options.skipFailed) await gate.waitUntilGone();
      const aborted = await Runner.use(engine, async (runner) => {
        const rollout = await rolloutById(engine.state, open.id);
        if (rollout.state === 'aborted') return rollout;
        if (!(await canGoBack(engine, rollout))) throw wrongState(rollout);
        if (options.skipFailed) await skipFailedStep(runner, rollout, 'aborting');
        return goBack(runner, rollout, gate);
      });
      if (aborted) return aborted;
    }
  });
}
