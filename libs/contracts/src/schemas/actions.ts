import { t } from '@teal/i18n';
import { z } from 'zod';
import { form } from './forms.js';
import { deletePreview } from './rows.js';
import { link, wire } from './values.js';

const MOST_IDS = 10_000;

const tooManyIds = (): string => t`Give at most ${MOST_IDS} ids; send a filter for more rows.`;

const ids = z
  .array(z.union([z.string(), z.int()], { error: () => t`Give a row's id.` }), {
    error: () => t`Give a list of row ids.`,
  })
  .max(MOST_IDS, { error: tooManyIds });

const parameter = z.union([z.string(), z.number(), z.boolean()]);

function hasTooManyIds(given: unknown): boolean {
  const { ids, except } = (given ?? {}) as Record<string, unknown>;
  return [ids, except].some((each) => Array.isArray(each) && each.length > MOST_IDS);
}

export const selection = z
  .union(
    [
      z.strictObject({ ids }),
      z.strictObject({
        filter: z
          .record(z.string(), z.union([parameter, z.array(parameter).min(1)]))
          .describe("A list's parameters, without those for paging. `{}` means every row."),
        except: ids.optional(),
      }),
    ],
    {
      error: ({ input }) =>
        hasTooManyIds(input)
          ? tooManyIds()
          : t`Give {ids: […]}, or {filter: {…}, except: […]} with a list's parameters.`,
    },
  )
  .meta({ id: 'Selection' });

export const actionName = z.object({ name: z.string() });

export const action = z
  .object({
    name: z.string(),
    label: z.string(),
    kind: z.enum(['delete', 'update', 'custom']).describe('`delete` and `update` are the built-in ones.'),
    help: z.string().nullable(),
    destructive: z.boolean(),
    hasForm: z.boolean().describe('It takes `params`; ask for the action by name to get its form.'),
    confirm: z.boolean().describe('Whether to ask before running it on ticked rows.'),
    undoable: z.boolean(),
    givesFile: z.boolean(),
    approval: z.enum(['never', 'sometimes', 'always']).describe('Whether its job waits for a second person.'),
  })
  .meta({ id: 'Action' });

export const actionsQuery = z.strictObject({
  id: z.string().optional().describe('Only the actions that you may run on this row.'),
});

export const actions = z.object({
  actions: z.array(action),
  onTop: z.boolean(),
  onBottom: z.boolean(),
  selectionCounter: z.boolean(),
});

export const actionDetail = action.extend({
  form: form.describe(
    'Its values go in `params`. For `update` they go in `params.values`, and only the fields to change.',
  ),
  initial: z.record(z.string(), wire),
});

const params = z.record(z.string(), z.unknown(), { error: () => t`Give an object of values by name.` });

export const rateLimit = z
  .int({ error: () => t`Give a whole number of rows a second.` })
  .min(1, { error: () => t`Give at least 1 row a second.` })
  .max(1_000_000_000)
  .describe('The most rows to handle in a second.');

export const previewBody = z.strictObject({
  selection,
  params: params.optional().describe('Checked as they would be at the start, if given.'),
});

export const preview = z.object({
  count: z.int().describe('Exact. Send it back as `expectedCount`.'),
  question: z.string().describe('What to ask the person. It states the count.'),
  examples: z.array(link),
  deletion: deletePreview
    .extend({
      examined: z.int().describe('How many of the rows were looked into. Others may take more with them.'),
      allowed: z.boolean().describe('False when some rows cannot be deleted. They would fail alone.'),
    })
    .omit({ label: true })
    .optional()
    .describe('For the built-in `delete`.'),
});

export const note = z
  .string({ error: () => t`Give text.` })
  .trim()
  .max(1000, { error: () => t`Use at most 1,000 characters.` });

export const startBody = z.strictObject({
  selection,
  params: params.optional(),
  expectedCount: z.int().min(0).optional().describe('A larger selection changes nothing.'),
  rateLimit: rateLimit.optional(),
  reason: note.optional().describe('For whoever is to approve it.'),
});
