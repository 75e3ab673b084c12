import { TealError } from '@teal/platform';
import type { FinishOptions, RolloutSettings } from '@teal/rollouts';
import type { SourceOptions } from '../../workspace/workspace.js';

/** The flags of all the rollout commands. Times are in milliseconds. */
export interface RolloutOptions extends SourceOptions {
  readonly json?: boolean;
  readonly quietPeriod?: number;
  readonly appRole?: string[];
  readonly green?: string[];
  readonly blue?: string[];
  readonly lockTimeout?: number;
  readonly lockAttempts?: number;
  readonly batchRows?: number;
  readonly rowsPerSecond?: number;
  readonly maxReplicaLag?: number;
  readonly wait?: boolean;
  readonly timeout?: number;
  readonly force?: boolean;
  readonly skipFailed?: boolean;
  readonly deploy?: string;
  readonly health?: string;
  readonly healthTimeout?: number;
  readonly switch?: string;
  readonly retire?: string;
  readonly rollback?: string;
}

export function settingsOf(options: RolloutOptions): Partial<RolloutSettings> {
  const { lockAttempts, batchRows, rowsPerSecond } = options;
  return {
    ...{ lockTimeoutMs: options.lockTimeout, lockAttempts, batchRows, rowsPerSecond },
    ...{ maxReplicaLagMs: options.maxReplicaLag, quietPeriodMs: options.quietPeriod, roles: options.appRole },
  };
}

export function declaredOf({ blue = [], green = [] }: RolloutOptions): { blue: string[]; green: string[] } {
  const twice = blue.find((release) => green.includes(release));
  if (twice !== undefined) throw new TealError('usage', `"${twice}" cannot be both --blue and --green.`);
  return { blue, green };
}

export function gateOf(options: RolloutOptions): FinishOptions {
  const { wait, timeout, force, skipFailed } = options;
  if (timeout !== undefined && !wait) throw new TealError('usage', '--timeout limits --wait; give both.');
  const deadline = timeout === undefined ? undefined : Date.now() + timeout;
  return { wait, deadline, force, skipFailed, declared: declaredOf(options) };
}
