import { t } from '@teal/i18n';
import { z } from 'zod';
import { message } from './changes.js';
import { formField } from './forms.js';
import { link, wire } from './values.js';

const action = z.enum(['add', 'change', 'delete', 'restore']);

export const historyEntry = z
  .object({
    id: z.string(),
    at: z.string(),
    user: z.string(),
    address: z.string().nullable().describe('Like `trace`, it is told only to auditors and to that user.'),
    trace: z.string().nullable(),
    job: z.string().nullable(),
    change: z.string().describe('Shared by the entries of one save.'),
    action,
    message: z.string().nullable(),
    erased: z.array(z.string()).describe('The fields whose values have been erased from it.'),
    changes: z.record(z.string(), z.object({ from: wire, to: wire, secret: z.literal(true).optional() })),
    manyToMany: z.record(z.string(), z.object({ added: z.array(link), removed: z.array(link) })),
    inlines: z
      .array(
        z.object({
          action,
          modelLabel: z.string(),
          model: z.string().nullable(),
          id: z.string(),
          label: z.string(),
        }),
      )
      .describe('The inline rows that the same save touched. Each has an entry of its own.'),
  })
  .meta({ id: 'HistoryEntry' });

export const history = z.object({
  label: z.string(),
  deleted: z.boolean(),
  source: z.string().describe('The data source whose log has these entries.'),
  entries: z.array(historyEntry),
  next: z.string().nullable(),
});

export const historyQuery = z.strictObject({
  cursor: z
    .string()
    .regex(/^\d{1,18}$/, { error: () => t`Give the \`next\` of an earlier answer.` })
    .optional(),
  limit: z.coerce.number().int().min(1).max(1000).default(100),
});

const logAction = z.enum([
  ...action.options,
  ...(['sign-in', 'sign-in-failed', 'sign-out', 'export', 'approve', 'reject', 'erase', 'prune'] as const),
]);

export const logEntry = historyEntry
  .extend({
    action: logAction,
    model: z
      .string()
      .nullable()
      .describe("Null for Teal's own tables, and for one that the site does not show."),
    modelLabel: z.string(),
    table: z.string(),
    rowId: z.string(),
    rowLabel: z.string(),
    labels: z.record(z.string(), z.string()).describe('Of the fields that it touched.'),
  })
  .meta({ id: 'LogEntry' });

const text = z
  .string()
  .max(2000)
  .regex(/^[^\0]*$/, { error: () => t`It cannot hold the NUL character.` });
const instant = z
  .union([z.iso.datetime({ offset: true }), z.iso.date().transform((day) => `${day}T00:00:00Z`)], {
    error: () => t`Give a day in UTC or an instant, as in 2025-03-01 or 2025-03-01T09:00:00+01:00.`,
  })
  .refine((given) => !given.startsWith('0000'), { error: () => t`There is no year 0.` });

export const logFilter = z
  .strictObject({
    source: text.describe("The data source whose log it is. Default: the model's, or the default one."),
    q: text.describe('Words in the user, address, trace, label, message or stored values.'),
    user: text,
    action: logAction,
    model: text.describe("A model's key, or `teal` for sign-ins, exports, rights and rollouts."),
    row: text,
    field: text,
    job: z.guid(),
    change: z.guid(),
    from: instant,
    until: instant.describe('Not included.'),
  })
  .partial();

export const log = z.object({
  entries: z.array(logEntry),
  next: z.string().nullable().describe('A long search gives a short or empty page, and goes on from here.'),
  source: z.string(),
  sources: z.array(z.string()),
  auditor: z.boolean().describe("Whether you also see Teal's own entries."),
});

export const revertPreview = z.object({
  label: z.string(),
  changes: historyEntry.shape.changes.describe('From the present value to the one that comes back.'),
  manyToMany: historyEntry.shape.manyToMany,
  dependants: z
    .array(
      z.object({
        table: z.string(),
        label: z.string(),
        count: z.number(),
        effect: z.enum(['restore', 'relink']),
      }),
    )
    .describe('What comes back with a deleted row.'),
  asks: z
    .array(
      z.object({
        prefix: z.string(),
        table: z.string().nullable(),
        label: z.string(),
        fields: z.array(formField),
      }),
    )
    .describe(
      "What the log does not hold, such as secrets. Send each in `values`, under the prefix and the field's name.",
    ),
  notes: z.array(z.string()),
});

export const revert = z.strictObject({
  values: z.record(z.string(), z.unknown()).optional(),
  leaveOut: z.array(z.string()).optional().describe('The `table` of dependants that are not to come back.'),
});

export const reverted = z.object({ id: z.string(), label: z.string(), messages: z.array(message) });

export const recentAction = z.object({
  id: z.string(),
  at: z.string(),
  action,
  modelLabel: z.string(),
  row: link,
  exists: z.boolean(),
});
