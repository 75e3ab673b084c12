import { resolve } from 'node:path';
import envPaths from 'env-paths';
import { z } from 'zod';
import { TealError } from './errors.js';
import { Keyring } from './keyring.js';

const atLeast = (least: number): z.ZodType<number> => {
  const error = `must be a whole number, ${least} or more`;
  return z.coerce.number({ error }).int({ error }).min(least, { error });
};
const wholeNumber = (least: number, fallback: number): z.ZodType<number> => atLeast(least).default(fallback);

const environment = z.object({
  DATABASE_URL: z.string().optional(),
  TEAL_DIRECT_DATABASE_URL: z.string().optional(),
  TEAL_REPLICA_URL: z.string().optional(),
  TEAL_REPLICA_MAX_LAG_MS: wholeNumber(2000, 10_000),
  REDIS_URL: z.url({ protocol: /^rediss?$/, error: 'must look like redis://host:6379' }).optional(),
  TEAL_DATA_DIR: z.string().optional(),
  TEAL_SECRET: z
    .string()
    .min(32, { error: 'must have at least 32 characters; make one with "openssl rand -hex 32"' })
    .optional(),
  TEAL_FORMER_SECRETS: z
    .string()
    .transform((text) => text.trim().split(/\s+/))
    .refine((keys) => keys.every((key) => key.length >= 32), {
      error: 'must hold keys of at least 32 characters, with spaces between them',
    })
    .optional(),
  TEAL_AUDIT_KEEP_DAYS: wholeNumber(0, 0),
  TEAL_POOL_SIZE: wholeNumber(1, 8),
  TEAL_STATEMENT_TIMEOUT_MS: wholeNumber(1, 10_000),
  TEAL_COUNT_TIMEOUT_MS: wholeNumber(1, 1000),
  TEAL_JOB_TIMEOUT_MS: wholeNumber(1000, 30_000),
  TEAL_TRUSTED_PROXIES: wholeNumber(0, 0),
  TEAL_MAX_REQUESTS: wholeNumber(1, 512),
  TEAL_RATE_LIMIT: wholeNumber(0, 60_000),
  TEAL_DRAIN_MS: atLeast(0).optional(),
  TEAL_STOP_TIMEOUT_MS: wholeNumber(1, 20_000),
  TEAL_SILENCE_TIMEOUT_MS: wholeNumber(1, 300_000),
  TEAL_LOG_LEVEL: z
    .enum(['debug', 'info', 'warn', 'error', 'silent'], {
      error: 'must be debug, info, warn, error or silent',
    })
    .default('warn'),
});

export interface Settings {
  readonly databaseUrl: string | undefined;
  /** The same database past its pooler, for what needs a session. */
  readonly directDatabaseUrl: string | undefined;
  readonly replicaUrl: string | undefined;
  /** How far the replica may be behind and still serve lists. */
  readonly replicaMaxLagMs: number;
  readonly redisUrl: string | undefined;
  readonly dataDir: string;
  readonly secret: string | undefined;
  readonly keys: Keyring;
  /** How long audit entries are kept; 0 is for ever. */
  readonly auditKeepDays: number;
  readonly poolSize: number;
  readonly statementTimeoutMs: number;
  readonly countTimeoutMs: number;
  /** How long a job's batch may hold its locks without running a statement. */
  readonly jobTimeoutMs: number;
  /** How many reverse proxies stand before the gateway. */
  readonly trustedProxies: number;
  /** How many API requests one process works on at once. */
  readonly maxRequests: number;
  /** How many API requests a minute one gateway takes from one person; 0 is any number. */
  readonly rateLimit: number;
  /** How long a process that is told to stop goes on serving while it says that it is not ready. */
  readonly drainMs: number | undefined;
  /** How long it then waits for the work that is under way. */
  readonly stopTimeoutMs: number;
  /** How long Teal waits for a silent service, or for a client that has stalled. */
  readonly silenceTimeoutMs: number;
  readonly logLevel: string;
}

export function readSettings(env: NodeJS.ProcessEnv): Settings {
  // Compose files and CI systems set a variable to nothing when they mean to leave it out.
  const parsed = environment.safeParse(Object.fromEntries(Object.entries(env).filter(([, value]) => value)));
  if (!parsed.success) {
    const sentences = parsed.error.issues.map((issue) => `${issue.path.join('.')} ${issue.message}.`);
    throw new TealError('setup', sentences.join('\n'));
  }
  const values = parsed.data;
  const dataDir = resolve(values.TEAL_DATA_DIR ?? envPaths('teal', { suffix: '' }).data);
  return {
    databaseUrl: values.DATABASE_URL,
    directDatabaseUrl: values.TEAL_DIRECT_DATABASE_URL,
    replicaUrl: values.TEAL_REPLICA_URL,
    replicaMaxLagMs: values.TEAL_REPLICA_MAX_LAG_MS,
    redisUrl: values.REDIS_URL,
    dataDir,
    secret: values.TEAL_SECRET,
    keys: new Keyring(values.TEAL_SECRET, dataDir, values.TEAL_FORMER_SECRETS),
    auditKeepDays: values.TEAL_AUDIT_KEEP_DAYS,
    poolSize: values.TEAL_POOL_SIZE,
    statementTimeoutMs: values.TEAL_STATEMENT_TIMEOUT_MS,
    countTimeoutMs: values.TEAL_COUNT_TIMEOUT_MS,
    jobTimeoutMs: values.TEAL_JOB_TIMEOUT_MS,
    trustedProxies: values.TEAL_TRUSTED_PROXIES,
    maxRequests: values.TEAL_MAX_REQUESTS,
    rateLimit: values.TEAL_RATE_LIMIT,
    drainMs: values.TEAL_DRAIN_MS,
    stopTimeoutMs: values.TEAL_STOP_TIMEOUT_MS,
    silenceTimeoutMs: values.TEAL_SILENCE_TIMEOUT_MS,
    logLevel: values.TEAL_LOG_LEVEL,
  };
}
