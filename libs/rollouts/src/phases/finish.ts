import { TealError } from '@teal/platform';
import type { Declared } from '@teal/release/sides';
import type { Engine } from '../engine.js';
import { Gate, type GateOptions } from '../presence/gate.js';
import { recordApplied } from '../records/applied.js';
import { audit, contractSteps, moveRollout, type Rollout, rolloutById } from '../records/rollout.js';
import { StepLog, stepRecords } from '../records/steps.js';
import { Runner } from '../runner/runner.js';
import { notifier, requireCode, runSteps } from '../steps/run-steps.js';
import { declare, recordingFailure, requireOpen, wrongState } from './open.js';

export interface FinishOptions extends GateOptions {
  readonly declared?: Partial<Declared>;
  /** Counts the contract step that failed as done, for someone who has done its work by hand. */
  readonly skipFailed?: boolean;
}

/** Checks the data, bars blue and contracts. Undefined when blue came back before it could be barred. */
export async function contract(runner: Runner, found: Rollout, gate: Gate): Promise<Rollout | undefined> {
  const { engine, session } = runner;
  const { id, plan } = found;
  await requireCode(engine, plan.finish);
  if (found.state === 'expanded')
    await runSteps(
      runner,
      id,
      plan.finish.filter(({ phase }) => phase === 'verify'),
    );
  const rollout =
    found.state === 'expanded' ? await gate.close(runner, found, { state: 'contracting' }) : found;
  if (!rollout) return undefined;
  await runSteps(runner, id, contractSteps(plan));
  return runner.transaction(notifier(engine, id), async () => {
    await recordApplied(session, plan);
    return moveRollout(session, engine.author, rollout, { state: 'finished' });
  });
}

/** The stored plan cannot be corrected, so a phase that cannot go back needs a way past a step that is wrong. */
export async function skipFailedStep(
  runner: Runner,
  rollout: Rollout,
  state: Rollout['state'],
): Promise<void> {
  const { engine, session } = runner;
  const records = await stepRecords(session, rollout.id);
  const steps = state === 'aborting' ? rollout.plan.abort : contractSteps(rollout.plan);
  const step = rollout.state === state ? steps.find(({ id }) => records.get(id)?.done === false) : undefined;
  if (!step) throw new TealError('conflict', 'No step of this phase has failed, so there is none to skip.');
  await runner.transaction(notifier(engine, rollout.id), async () => {
    await new StepLog(session, rollout.id, step.id).done();
    await audit(session, engine.author, rollout, { after: { skipped: step.description } });
  });
  engine.report({ kind: 'note', text: `Skipped "${step.description}".` });
}

function requireFinishable(rollout: Rollout): void {
  if (rollout.state !== 'expanded' && rollout.state !== 'contracting') throw wrongState(rollout);
}

/** The refusals that need no waiting. */
export async function checkFinish(engine: Engine, options: FinishOptions): Promise<Rollout> {
  const open = await requireOpen(engine);
  requireFinishable(open);
  const rollout = await declare(engine, open, options.declared);
  if (rollout.state === 'expanded') await new Gate(engine, rollout, 'blue', options).refuseLive();
  return rollout;
}

export async function finishRollout(engine: Engine, options: FinishOptions = {}): Promise<Rollout> {
  const open = await checkFinish(engine, options);
  const gate = new Gate(engine, open, 'blue', options);
  return recordingFailure(engine, open, async () => {
    for (;;) {
      if (open.state === 'expanded' && !options.skipFailed) await gate.waitUntilGone();
      const finished = await Runner.use(engine, async (runner) => {
        const rollout = await rolloutById(engine.state, open.id);
        if (rollout.state === 'finished') return rollout;
        requireFinishable(rollout);
        if (options.skipFailed) await skipFailedStep(runner, rollout, 'contracting');
        return contract(runner, rollout, gate);
      });
      if (finished) return finished;
    }
  });
}
