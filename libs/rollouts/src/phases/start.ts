import { createHash } from 'node:crypto';
import { type Queryable, TealError } from '@teal/platform';
import type { Declared } from '@teal/release/sides';
import { type AppliedMigration, type Plan, planPending } from '@teal/schema';
import type { Engine } from '../engine.js';
import { contrastOf } from '../presence/contrast.js';
import type { Change } from '../presence/instances.js';
import { forgetOldSightings, watchClients } from '../presence/watch.js';
import { readApplied } from '../records/applied.js';
import { insertRollout, moveRollout, openRollout, type Rollout, rolloutById } from '../records/rollout.js';
import { Runner } from '../runner/runner.js';
import { notifier, runSteps } from '../steps/run-steps.js';
import { declare, recordingFailure, wrongState } from './open.js';

export type Planner = (database: Queryable, applied: readonly AppliedMigration[]) => Promise<Plan>;

export interface StartOptions {
  /** Default: the plan for the pending migrations. */
  readonly plan?: Planner;
  /** Refuses any plan but the one that the person was shown. */
  readonly digest?: string;
  readonly declared?: Partial<Declared>;
}

export function digestOf(plan: Plan): string {
  return createHash('sha256').update(JSON.stringify(plan)).digest('hex').slice(0, 32);
}

export async function planChange(engine: Engine, planner?: Planner): Promise<Change> {
  const [migrations, applied] = [await engine.migrations(), await readApplied(engine.state)];
  const plan = await (planner
    ? planner(engine.state, applied)
    : planPending(engine.state, migrations, applied));
  const earlier = migrations.filter(({ id }) => applied.some((each) => each.id === id));
  return { plan, contrast: contrastOf(plan, earlier), declared: { blue: [], green: [] } };
}

/** The pending migrations that did not exist when the rollout was planned. */
export async function addedSince(engine: Engine, { plan }: Rollout): Promise<string[]> {
  const known = [...(await readApplied(engine.state)), ...plan.migrations, ...plan.waiting].map(
    ({ id }) => id,
  );
  return (await engine.migrations()).map(({ id }) => id).filter((id) => !known.includes(id));
}

/** Success tells a pipeline that the release with these files may start, so they must be the rollout's own. */
async function refuseOtherFiles(engine: Engine, rollout: Rollout): Promise<void> {
  const { plan, migrations } = rollout;
  const added = await addedSince(engine, rollout);
  if (added.length > 0) {
    throw new TealError(
      'conflict',
      `The rollout of ${migrations.join(', ')} is open and does not include ${added.join(', ')}. Finish or abort it first.`,
    );
  }
  const files = await engine.migrations();
  const edited = plan.migrations.find(({ id, checksum }) =>
    files.some((file) => file.id === id && file.checksum !== checksum),
  );
  if (edited) {
    throw new TealError(
      'conflict',
      `${edited.id} was edited after its rollout started. Restore the file, or abort the rollout and start again.`,
    );
  }
}

/** On the runner's own connection, so that the record cannot commit after the lock is lost. */
export function recordNew(runner: Runner, change: Change, atOnce: boolean): Promise<Rollout> {
  const { engine, session } = runner;
  return runner.transaction(notifier(engine), () =>
    insertRollout(session, engine.author, { ...change, atOnce }),
  );
}

/** The open rollout, or a new record of the next one. Undefined when nothing is pending. */
export async function beginRollout(runner: Runner, options: StartOptions): Promise<Rollout | undefined> {
  const { engine } = runner;
  const open = await openRollout(engine.state);
  if (open && open.state !== 'expanding' && open.state !== 'expanded') throw wrongState(open);
  if (open) await refuseOtherFiles(engine, open);
  const change = open ?? (await planChange(engine, options.plan));
  if (options.digest !== undefined && options.digest !== digestOf(change.plan))
    throw new TealError(
      'conflict',
      'The plan has changed since it was shown; read it again before starting.',
    );
  if (change.plan.migrations.length === 0) return undefined;
  const rollout = open ?? (await recordNew(runner, change, false));
  await forgetOldSightings(engine.state);
  await watchClients(engine.state);
  return declare(engine, rollout, options.declared);
}

/** Runs what is left of the expand, backfill and validate steps. */
export async function expand(runner: Runner, rollout: Rollout): Promise<Rollout> {
  const { engine, session } = runner;
  if (rollout.state !== 'expanding') return rollout;
  return recordingFailure(engine, rollout, async () => {
    await runSteps(runner, rollout.id, rollout.plan.start);
    return runner.transaction(notifier(engine, rollout.id), () =>
      moveRollout(session, engine.author, rollout, { state: 'expanded' }),
    );
  });
}

/** Starts the next rollout, or resumes the open one. Undefined when nothing is pending. */
export function startRollout(engine: Engine, options: StartOptions = {}): Promise<Rollout | undefined> {
  return Runner.use(engine, async (runner) => {
    const rollout = await beginRollout(runner, options);
    return rollout && expand(runner, rollout);
  });
}

/** Expands a rollout that is on record, and never starts another. */
export function resumeRollout(engine: Engine, id: string): Promise<Rollout> {
  return Runner.use(engine, async (runner) => expand(runner, await rolloutById(engine.state, id)));
}
