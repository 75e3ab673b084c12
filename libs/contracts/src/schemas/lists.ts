import { t } from '@teal/i18n';
import { z } from 'zod';
import { listQuery } from './rows.js';

const timedOut = z.boolean().describe('The answer would take too long, so there is none.');

export const facetQuery = listQuery.extend({
  facet: z.string({ error: () => t`Give a filter's path.` }).describe("A filter's path."),
});

export const facet = z.object({
  buckets: z
    .array(z.object({ value: z.string(), label: z.string(), count: z.int() }))
    .describe('By the value that the filter takes; the largest first.'),
  nulls: z.int(),
  more: z.boolean().describe('Smaller buckets were left out. Otherwise a value with no bucket has no rows.'),
  timedOut,
});

export const valuesQuery = z.strictObject({ field: z.string(), q: z.string().max(1000).optional() });

export const values = z.object({
  values: z.array(z.string()),
  more: z.boolean().describe('There may be others; narrow them with `q`.'),
});

const period = z.object({ year: z.int().optional(), month: z.int().optional(), day: z.int().optional() });

export const dates = z.object({
  within: period.describe('The period that the filters choose, or the narrowest that holds all rows.'),
  choices: z
    .array(period)
    .describe(
      'Its years, months or days that have rows; each is the `__year`, `__month` and `__day` to filter by.',
    ),
  timedOut: z.boolean().describe('Finding them took too long, so the choices come from the calendar.'),
});

export const completionsQuery = z.strictObject({
  where: z.string().default('').describe('The query up to the caret.'),
});

export const completions = z.object({
  from: z.int().describe('A suggestion replaces the text from here to the caret.'),
  suggestions: z.array(
    z.object({
      text: z.string(),
      detail: z.string(),
      kind: z.enum(['field', 'operator', 'value', 'keyword']),
    }),
  ),
});

export const savedView = z.object({
  id: z.string(),
  name: z.string(),
  query: z.string().describe("The list's parameters, as in its address."),
  shared: z.boolean(),
  owner: z.string(),
  mayDelete: z.boolean(),
});

export const newView = z.strictObject({
  name: z
    .string({ error: () => t`This field is required.` })
    .trim()
    .regex(/^[^\p{Cc}\p{Cs}]{1,100}$/u, { error: () => t`Give the view a name of at most 100 characters.` }),
  query: z.string().max(12_000),
  shared: z.boolean().default(false),
});
