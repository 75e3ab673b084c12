import { z } from 'zod';

export const right = z
  .enum(['none', 'view', 'run'])
  .describe('`view` shows the plan and who is running; `run` also starts, finishes and aborts.');

const statement = z.object({
  sql: z.string(),
  locks: z.array(z.object({ table: z.string(), mode: z.string() })),
});

export const step = z
  .object({
    phase: z.enum(['expand', 'backfill', 'validate', 'check', 'contract', 'abort']),
    description: z.string(),
    statements: z.array(statement),
    state: z.enum(['waiting', 'begun', 'done']),
    progress: z
      .object({ done: z.number(), total: z.number() })
      .nullable()
      .describe("A backfill's rows. `total` is an estimate until the step is done."),
    note: z.string().nullable().describe('What the step is waiting for, such as the holder of a lock.'),
  })
  .meta({ id: 'RolloutStep' });

export const plan = z
  .object({
    digest: z.string().describe('Give it to `start`, which then refuses any other plan.'),
    migrations: z.array(z.string()),
    deferred: z
      .array(z.object({ migration: z.string(), reason: z.string() }))
      .describe('Pending migrations that wait for the next rollout.'),
    exceptions: z.array(z.string()).describe('Where one release can fail on what the other writes.'),
    destroys: z.array(z.string()).describe('The tables and columns that `finish` drops with their data.'),
    steps: z.array(step),
  })
  .meta({ id: 'RolloutPlan' });

export const loss = z.object({
  table: z.string(),
  column: z.string().nullable().describe('Null for a whole table.'),
  rows: z.number(),
});

const summary = z.object({
  id: z.string(),
  state: z.enum(['expanding', 'expanded', 'contracting', 'finished', 'aborting', 'aborted']),
  migrations: z.array(z.string()),
  startedAt: z.string(),
  startedBy: z.string(),
  endedAt: z.string().nullable(),
  losses: z.array(loss).describe("What only green's tables and columns held when it was aborted."),
});

export const rollout = summary
  .extend({
    plan,
    running: z.boolean().describe('A runner is at work. Otherwise an unfinished phase waits to be resumed.'),
    requested: z
      .enum(['start', 'finish', 'abort'])
      .nullable()
      .describe('What a job is doing or about to do.'),
    note: z.string().nullable().describe('What the rollout is waiting for.'),
    error: z.string().nullable().describe('Why the last attempt stopped.'),
  })
  .meta({ id: 'Rollout' });

export const instance = z
  .object({
    release: z.string().nullable().describe('Null for a client that does not say what it is.'),
    side: z
      .enum(['blue', 'green', 'both', 'neither', 'unknown'])
      .describe('The schema that it expects. `both` suits either; `unknown` is an unidentified client.'),
    source: z.enum(['lease', 'application-name', 'connection']),
    description: z.string().describe('Its host and process, or its role and address.'),
    live: z.boolean().describe('False once it has gone silent; it counts as gone after the quiet period.'),
    connections: z.int(),
    lastSeenAt: z.string(),
  })
  .meta({ id: 'ReleaseInstance' });

export const status = z
  .object({
    current: rollout.nullable().describe('The rollout that has started and not ended.'),
    pending: plan.nullable().describe('What `start` would do, when no rollout is open.'),
    problem: z.string().nullable().describe('Why the pending migrations cannot be planned.'),
    instances: z.array(instance),
    history: z.array(summary).describe('The latest rollouts that have ended, newest first.'),
  })
  .meta({ id: 'RolloutStatus' });

export const start = z.strictObject({ digest: z.string().max(100).optional() });

const force = z.boolean().optional().describe('Go on although such clients live. It is audited.');

export const finish = z.strictObject({
  wait: z.boolean().optional().describe('Wait for blue to go instead of refusing.'),
  force,
});

export const abort = z.strictObject({ force });
