import {
  abortRollout,
  driveRollout,
  type Engine,
  finishRollout,
  type Rollout,
  rolloutStatus,
  showRollout,
  startRollout,
} from '@teal/rollouts';
import { openEngine } from '../../workspace/open-engine.js';
import { Workspace } from '../../workspace/workspace.js';
import { describeOutcome, describeStatus } from './describe.js';
import { declaredOf, gateOf, type RolloutOptions, settingsOf } from './options.js';
import { shellHook } from './shell-hook.js';

const HEALTH_TIMEOUT_MS = 5 * 60_000;

/** No signal needs handling: a rollout that is cut off anywhere resumes from its records. */
function change(
  options: RolloutOptions,
  work: (engine: Engine) => Promise<Rollout | undefined>,
): Promise<void> {
  return Workspace.use(options, async (workspace) => {
    const engine = await openEngine(workspace, { settings: settingsOf(options) });
    const result = await work(engine);
    const rollout = result ? await showRollout(engine, result) : null;
    if (options.json) console.log(JSON.stringify({ rollout }, null, 2));
    else console.log(rollout ? describeOutcome(rollout) : 'No migration is pending.');
  });
}

export function start(options: RolloutOptions): Promise<void> {
  const declared = declaredOf(options);
  return change(options, (engine) => startRollout(engine, { declared }));
}

export function finish(options: RolloutOptions): Promise<void> {
  const gate = gateOf(options);
  return change(options, (engine) => finishRollout(engine, gate));
}

export function abort(options: RolloutOptions): Promise<void> {
  const gate = gateOf(options);
  return change(options, (engine) => abortRollout(engine, gate));
}

export function run(options: RolloutOptions): Promise<void> {
  const drive = {
    declared: declaredOf(options),
    deploy: shellHook(options.deploy),
    health: shellHook(options.health),
    switch: shellHook(options.switch),
    retire: shellHook(options.retire),
    rollback: shellHook(options.rollback),
    healthTimeoutMs: options.healthTimeout ?? HEALTH_TIMEOUT_MS,
    timeoutMs: options.timeout,
  };
  return change(options, (engine) => driveRollout(engine, drive));
}

export function status(options: RolloutOptions): Promise<void> {
  return Workspace.use(options, async (workspace) => {
    const found = await rolloutStatus(
      await openEngine(workspace, { settings: settingsOf(options), readOnly: true }),
    );
    console.log(options.json ? JSON.stringify(found, null, 2) : describeStatus(found));
  });
}
