export * from './engine.js';
export * from './settings.js';
export * from './status.js';
export { abortRollout, type AbortOptions, checkAbort } from './phases/abort.js';
export * from './phases/at-once.js';
export * from './phases/drive.js';
export { checkFinish, finishRollout, type FinishOptions } from './phases/finish.js';
export * from './phases/losses.js';
export {
  beginRollout,
  type Planner,
  resumeRollout,
  type StartOptions,
  startRollout,
} from './phases/start.js';
export { describeInstance } from './presence/instances.js';
export { WATCH_EVERY_MS, watchClients } from './presence/watch.js';
export { readApplied } from './records/applied.js';
export * from './records/requests.js';
export { openRollout, type Rollout, type RolloutRequest } from './records/rollout.js';
export { Runner } from './runner/runner.js';
export { runnerAtWork, RunnerBusy } from './runner/runner-lock.js';
export { storedFailure } from './steps/failure.js';
export { stepRecords } from './records/steps.js';
