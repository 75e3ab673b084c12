import { t } from '@teal/i18n';
import { z } from 'zod';
import { rateLimit } from './actions.js';
import { message } from './changes.js';

export const jobId = z.object({ id: z.guid() });

export const job = z
  .object({
    id: z.string(),
    kind: z.string().describe('`action`, `undo`, `export` or `import`.'),
    title: z.string(),
    site: z.string().describe('The site on which it was started.'),
    sitePath: z
      .string()
      .nullable()
      .describe("That site's address below the portal's; null if you may not enter it."),
    model: z.string().nullable().describe("The model's key; null if you may not view it."),
    modelLabel: z.string(),
    user: z.string(),
    state: z
      .enum([
        'preparing',
        'queued',
        'running',
        'paused',
        'awaiting-approval',
        'done',
        'failed',
        'cancelled',
        'rejected',
      ])
      .describe('The last four are ends. A job whose bad rows failed alone is `done`.'),
    total: z.int().describe('It grows while the job is `preparing`.'),
    done: z.int().describe('Rows that succeeded. With `failed` and `skipped` it comes to `total`.'),
    failed: z.int(),
    skipped: z.int(),
    rate: z.number().nullable().describe('Rows a second, since it last started or resumed.'),
    secondsLeft: z.number().nullable(),
    rateLimit: rateLimit.nullable(),
    createdAt: z.string(),
    finishedAt: z.string().nullable(),
    error: z.string().nullable().describe('Why it failed, or what holds it up.'),
    messages: z.array(message).describe('The result, in words.'),
    file: z
      .object({ name: z.string(), expiresAt: z.string() })
      .nullable()
      .describe('There while you can download it from `…/file`.'),
    undoes: z.string().nullable().describe('The job that this one undoes.'),
    undoneBy: z.string().nullable(),
    approval: z
      .object({
        reason: z.string().nullable().describe("The starter's own words."),
        expiresAt: z.string().nullable().describe('While it waits: when it is cancelled.'),
        decision: z
          .object({ approved: z.boolean(), user: z.string(), at: z.string(), note: z.string().nullable() })
          .nullable(),
      })
      .nullable()
      .describe('Null unless it needs a second person.'),
    may: z.object({
      pause: z.boolean(),
      resume: z.boolean(),
      cancel: z.boolean(),
      retry: z.boolean(),
      undo: z.boolean(),
    }),
  })
  .meta({ id: 'Job' });

export const page = {
  cursor: z
    .string()
    .regex(/^\d{1,18}$/, { error: () => t`Give the \`next\` of an earlier answer.` })
    .optional(),
  limit: z.coerce.number().int().min(1).max(1000).default(50),
};

const flag = z.enum(['true', 'false'], { error: () => t`Give true or false.` }).optional();

export const jobsQuery = z.strictObject({
  ...page,
  active: flag.describe('Only the jobs that have not ended.'),
  everyone: flag.describe("For a superuser: other people's jobs too."),
});

export const jobPage = z.object({ jobs: z.array(job), next: z.string().nullable() });

export const jobChanges = z.strictObject({ rateLimit: rateLimit.nullable() });

const outcome = z.enum(['failed', 'skipped']);

export const jobRow = z
  .object({
    outcome,
    id: z.string().nullable().describe("The row's id in the job's model, if it has one."),
    label: z.string(),
    reason: z.string(),
  })
  .meta({ id: 'JobRow' });

export const jobRowsQuery = z.strictObject({ ...page, outcome: outcome.optional() });

export const jobRows = z.object({ rows: z.array(jobRow), next: z.string().nullable() });
