import { z } from 'zod';
import { link, wire } from './values.js';

const action = z.enum(['add', 'change', 'delete', 'restore']);

export const historyEntry = z
  .object({
    id: z.string(),
    at: z.string(),
    user: z.string(),
    action,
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
  entries: z.array(historyEntry),
  next: z.string().nullable(),
});

export const historyQuery = z.strictObject({
  cursor: z
    .string()
    .regex(/^\d{1,18}$/, { error: 'Give the `next` of an earlier answer.' })
    .optional(),
  limit: z.coerce.number().int().min(1).max(1000).default(100),
});

export const recentAction = z.object({
  id: z.string(),
  at: z.string(),
  action,
  modelLabel: z.string(),
  row: link,
  exists: z.boolean(),
});
