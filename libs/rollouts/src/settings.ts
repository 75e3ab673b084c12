import { TealError } from '@teal/platform';

export interface RolloutSettings {
  /** Default: a quarter of the server's `deadlock_timeout`, and at most 250. */
  readonly lockTimeoutMs: number | undefined;
  readonly lockAttempts: number;
  readonly batchRows: number;
  /** 0 for no limit. */
  readonly rowsPerSecond: number;
  /** 0 for no limit. */
  readonly maxReplicaLagMs: number;
  readonly quietPeriodMs: number;
  /** The application's database roles. Default: Teal's own, and those that releases have announced. */
  readonly roles: readonly string[] | undefined;
}

const LARGEST = 2 ** 31 - 1;

export function readRolloutSettings(env: NodeJS.ProcessEnv): RolloutSettings {
  const whole = (name: string, least: number): number | undefined => {
    const text = env[name];
    if (!text) return undefined;
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= LARGEST) return Number(text);
    throw new TealError('setup', `${name} must be a whole number from ${least} to ${LARGEST}.`);
  };
  return {
    lockTimeoutMs: whole('TEAL_LOCK_TIMEOUT_MS', 1),
    lockAttempts: whole('TEAL_LOCK_ATTEMPTS', 1) ?? 40,
    batchRows: whole('TEAL_BACKFILL_BATCH_ROWS', 1) ?? 50_000,
    rowsPerSecond: whole('TEAL_BACKFILL_ROWS_PER_SECOND', 0) ?? 0,
    maxReplicaLagMs: whole('TEAL_MAX_REPLICA_LAG_MS', 0) ?? 10_000,
    quietPeriodMs: whole('TEAL_QUIET_PERIOD_MS', 0) ?? 30_000,
    roles: env.TEAL_APP_ROLES ? env.TEAL_APP_ROLES.split(',').map((role) => role.trim()) : undefined,
  };
}
