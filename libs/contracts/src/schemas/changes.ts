import { t } from '@teal/i18n';
import { z } from 'zod';
import { rowDetail } from './rows.js';

const values = z
  .record(z.string(), z.unknown(), { error: () => t`Give an object of values by field.` })
  .describe(
    'Values by field. A many-to-many field takes a list of row ids, or `{add, remove}` with such lists.',
  );
const was = values.optional().describe('The values that you read, for the fields that you change.');
const id = z.union([z.string(), z.int()], { error: () => t`Give a row's id.` });

/** A record in all but name: zod reads the whole of a real one even when it is told to stop at the first fault. */
function byInline<Rows extends z.core.SomeType>(rows: Rows): z.ZodRecord<z.ZodString, Rows> {
  const lists = z.object({}, { error: () => t`Give a list of rows for each inline.` }).catchall(rows);
  return lists as unknown as z.ZodRecord<z.ZodString, Rows>;
}

export const inlineEdit = z
  .strictObject({
    id: id.nullish().describe('Without one, the row is added.'),
    values: values.optional(),
    was,
    delete: z.boolean().optional(),
    after: id
      .nullable()
      .optional()
      .describe('Moves the row behind one that does not move itself; null means to the start.'),
    get inlines() {
      return byInline(z.array(inlineEdit)).optional();
    },
  })
  .meta({ id: 'InlineEdit' });

const inlines = byInline(z.array(inlineEdit))
  .optional()
  .describe('Rows by inline. A row left out is left alone.');

export const newRow = z.strictObject({
  values,
  inlines,
  copyOf: id
    .optional()
    .describe('Starts from this row and its inlines. `values` and `inlines` then say how the copy differs.'),
});

export const rowChanges = z.strictObject({ values: values.default({}), was, inlines });

export const listChanges = z.strictObject({ rows: z.array(z.strictObject({ id, values, was })) });

export const message = z.object({ level: z.enum(['success', 'info', 'warning', 'error']), text: z.string() });

/** What the configuration's hooks had to say. */
export const outcome = z.object({
  messages: z.array(message).optional(),
  redirect: z.string().optional().describe('Where to go next: a path in the portal, or a whole address.'),
});

export const savedRow = rowDetail.extend(outcome.shape).meta({ id: 'SavedRow' });
export const savedList = outcome.extend({ changed: z.int() });

export const deleteQuery = z.strictObject({
  outcome: z.enum(['true']).optional().describe("Answer 200 with the hooks' messages, in place of 204."),
});
export const startedJob = z.object({ job: z.string().describe("The job's id.") });
