import { TealError } from '@teal/platform';
import type { AppliedMigration, Plan } from '@teal/schema';
import type { Engine } from '../engine.js';
import { Gate } from '../presence/gate.js';
import { readApplied, recordApplied } from '../records/applied.js';
import { audit, openRollout, type Rollout, rolloutById } from '../records/rollout.js';
import { Runner } from '../runner/runner.js';
import { storedFailure } from '../steps/failure.js';
import { notifier } from '../steps/run-steps.js';
import { canGoBack, goBack } from './abort.js';
import { contract } from './finish.js';
import { recordingFailure, wrongState } from './open.js';
import { expand, planChange, type Planner, recordNew } from './start.js';

async function complete(runner: Runner, rollout: Rollout): Promise<void> {
  const { engine } = runner;
  const undo = (from: Rollout): Promise<unknown> => goBack(runner, from, new Gate(engine, from, 'green', {}));
  await recordingFailure(engine, rollout, async () => {
    if (rollout.state === 'aborting') return undo(rollout);
    try {
      return await contract(runner, await expand(runner, rollout), new Gate(engine, rollout, 'blue', {}));
    } catch (error) {
      try {
        const stopped = await rolloutById(engine.state, rollout.id);
        if (await canGoBack(engine, stopped)) await undo(stopped);
        else engine.report({ kind: 'note', text: wrongState(stopped).message });
      } catch (second) {
        engine.report({ kind: 'note', text: `Going back failed too. ${storedFailure(second)}` });
      }
      throw error;
    }
  });
}

/** Expands and contracts in one go, waiting for no release. It first completes such a run that was interrupted. */
export function runAtOnce(engine: Engine, planner: Planner): Promise<Plan> {
  return Runner.use(engine, async (runner) => {
    const open = await openRollout(engine.state);
    if (open && !open.atOnce) throw wrongState(open);
    if (open) {
      engine.report({ kind: 'note', text: `Resuming the interrupted run of ${open.migrations.join(', ')}.` });
      await complete(runner, open);
    }
    const change = await planChange(engine, planner);
    if (change.plan.migrations.length > 0) await complete(runner, await recordNew(runner, change, true));
    return change.plan;
  });
}

/** Marks migrations as applied without running them. */
export function recordAdopted(engine: Engine, migrations: readonly AppliedMigration[]): Promise<void> {
  return Runner.use(engine, async (runner) => {
    const { session } = runner;
    const open = await openRollout(engine.state);
    if (open) throw wrongState(open);
    const ids = migrations.map(({ id }) => id);
    const twice = (await readApplied(engine.state)).find(({ id }) => ids.includes(id));
    if (twice) throw new TealError('conflict', `${twice.id} has been applied already.`);
    await runner.transaction(notifier(engine), async () => {
      await recordApplied(session, { direction: 'forward', migrations });
      await audit(
        session,
        engine.author,
        { id: 'adoption', migrations: ids },
        { after: { state: 'adopted' } },
        'add',
      );
    });
  });
}
