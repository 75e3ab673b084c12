import { errorMessage, TealError } from '@teal/platform';
import type { Engine } from '../engine.js';
import { annotate, openRollout, type Rollout } from '../records/rollout.js';
import { StepLog, stepRecords } from '../records/steps.js';
import { pause } from '../runner/pause.js';
import { Runner } from '../runner/runner.js';
import { abortRollout } from './abort.js';
import { finishRollout } from './finish.js';
import { recordingFailure } from './open.js';
import { addedSince, beginRollout, expand, type StartOptions } from './start.js';

/** Fails by throwing. The rollout is undefined for a release that brings no migration. */
export type Hook = (rollout: Rollout | undefined, signal: AbortSignal | undefined) => Promise<void>;

export interface DriveOptions extends StartOptions {
  readonly deploy?: Hook;
  /** Asked again until it passes or `healthTimeoutMs` is over. */
  readonly health?: Hook;
  readonly switch?: Hook;
  /** Stops blue. */
  readonly retire?: Hook;
  /** Stops green after a failed deployment or health gate. With it, the rollout is then aborted. */
  readonly rollback?: Hook;
  readonly healthTimeoutMs: number;
  /** How long to wait for the leaving release to stop. */
  readonly timeoutMs?: number;
}

type HookName = 'deploy' | 'health' | 'switch' | 'retire' | 'rollback';

const HEALTH_EVERY_MS = 1000;

class HookFailed extends TealError {
  constructor(
    readonly hook: HookName,
    cause: unknown,
  ) {
    super('conflict', `The ${hook} hook failed: ${errorMessage(cause)}`);
  }
}

function untilHealthy(health: Hook, timeoutMs: number): Hook {
  return async (rollout, signal) => {
    const timeout = AbortSignal.timeout(timeoutMs);
    const either = signal ? AbortSignal.any([signal, timeout]) : timeout;
    let last = 'It gave no answer.';
    while (!either.aborted) {
      try {
        return await health(rollout, either);
      } catch (error) {
        if (!either.aborted) last = errorMessage(error);
      }
      await pause(HEALTH_EVERY_MS, either).catch(() => undefined);
    }
    throw new Error(`it did not pass in ${timeoutMs / 1000} s. ${last}`);
  };
}

/** Runs the hooks that an earlier attempt has not completed. It gives the failure that green was rolled back for. */
async function runHooks(
  { engine, session }: Runner,
  rollout: Rollout | undefined,
  options: DriveOptions,
): Promise<HookFailed | undefined> {
  const hooks = {
    ...options,
    health: options.health && untilHealthy(options.health, options.healthTimeoutMs),
  };
  const records = rollout && (await stepRecords(session, rollout.id));
  const done = (name: HookName): boolean => records?.get(`hook ${name}`)?.done ?? false;
  const log = (name: HookName): StepLog | undefined =>
    rollout && new StepLog(session, rollout.id, `hook ${name}`);
  const run = async (name: HookName): Promise<void> => {
    const hook = hooks[name];
    if (!hook) return;
    const note = `Running the ${name} hook.`;
    engine.report({ kind: 'note', text: note });
    if (rollout) await annotate(engine.state, rollout.id, { note });
    await log(name)?.begun();
    await hook(rollout, engine.signal).catch((error: unknown) => {
      throw new HookFailed(name, error);
    });
    await log(name)?.done();
  };

  // Once traffic may have moved, stopping green could stop the service, so only a person decides that.
  const switched = records?.has('hook switch') ?? false;
  try {
    if (records?.has('hook rollback'))
      throw new HookFailed('deploy', 'an earlier attempt began to roll back.');
    if (!done('deploy')) await run('deploy');
    // What was healthy before a crash need not be now.
    if (!done('switch')) await run('health');
  } catch (error) {
    if (!(error instanceof HookFailed) || !options.rollback || switched || engine.signal?.aborted)
      throw error;
    engine.report({ kind: 'note', text: error.message });
    if (!done('rollback')) await run('rollback');
    return error;
  }
  for (const name of ['switch', 'retire'] as const) if (!done(name)) await run(name);
  return undefined;
}

/** A whole rollout: expand, deploy, health gate, switch, retire, wait for blue to go, contract. */
export async function driveRollout(engine: Engine, options: DriveOptions): Promise<Rollout | undefined> {
  const open = await openRollout(engine.state);
  if (open?.state === 'contracting') {
    const finished = await finishRollout(engine);
    if ((await addedSince(engine, open)).length === 0) return finished;
  }
  const { rollout, failure } = await Runner.use(engine, async (runner) => {
    const begun = await beginRollout(runner, options);
    for (const { id, reason } of begun?.plan.waiting ?? [])
      engine.report({ kind: 'note', text: `${id} waits for the next rollout: ${reason}` });
    const expanded = begun && (await expand(runner, begun));
    const hooks = (): Promise<HookFailed | undefined> => runHooks(runner, expanded, options);
    return {
      rollout: expanded,
      failure: await (expanded ? recordingFailure(engine, expanded, hooks) : hooks()),
    };
  });
  const gate = { wait: true, deadline: Date.now() + (options.timeoutMs ?? Number.POSITIVE_INFINITY) };
  if (!failure) return rollout && finishRollout(engine, gate);
  if (rollout) await abortRollout(engine, gate);
  throw new TealError(
    'conflict',
    `${failure.message} Green was rolled back${rollout ? ' and the rollout aborted' : ''}.`,
  );
}
