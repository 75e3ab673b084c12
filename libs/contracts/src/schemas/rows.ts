import { t } from '@teal/i18n';
import { z } from 'zod';
import { link, permissions, wire } from './values.js';

export const row = z
  .object({
    id: z.string().nullable(),
    label: z.string(),
    values: z.record(z.string(), wire),
    links: z.record(z.string(), link),
    html: z
      .record(z.string(), z.string())
      .optional()
      .describe('Markup for the columns that have it; `values` holds their text.'),
    cut: z.array(z.string()).optional().describe('The fields whose long values a list has shortened.'),
    hidden: z
      .array(z.string())
      .optional()
      .describe("The list's columns that you see in other rows but not in this one. Their values are null."),
  })
  .meta({ id: 'Row' });

export const rowDetail = row
  .extend({
    permissions,
    readOnlyFields: z.array(z.string()),
    manyToMany: z.record(z.string(), z.object({ links: z.array(link), more: z.boolean() })),
    related: z
      .array(z.object({ label: z.string(), model: z.string(), filter: z.record(z.string(), z.string()) }))
      .describe('Lists of the rows that refer to this one.'),
  })
  .meta({ id: 'RowDetail' });

export const count = z
  .object({
    value: z.number().nullable(),
    exact: z.boolean(),
    countedAt: z.string().optional().describe('When a background job counted the rows.'),
    pending: z.boolean().optional().describe('A job is counting them; ask again.'),
  })
  .meta({ id: 'Count' });

export const rowPage = z.object({
  rows: z.array(row),
  count,
  next: z.string().nullable(),
  previous: z.string().nullable(),
  last: z.string().nullable().describe('A cursor for the last page.'),
  offset: z.int().nullable().describe('How many rows come before this page, if that is known.'),
});

const once = z.string({ error: () => t`Give it once.` });
const short = once.max(1000, { error: () => t`Use at most 1,000 characters.` });
const whole = (most: number): z.ZodType<number> => {
  const error = `Give a whole number from 1 to ${most}.`;
  return z.coerce.number({ error }).int({ error }).min(1, { error }).max(most, { error });
};
const flag = z.enum(['true', 'false'], { error: () => t`Give true or false.` });
const repeatable = z.union([z.string(), z.array(z.string())]);

/** Which form is meant: a row's own, or one in its inlines. */
export const place = {
  id: once.optional().describe("The row whose page it is. Leave it out on a new row's page."),
  at: repeatable
    .optional()
    .describe(
      "The way into the inlines, by repeats: an inline's name, a row's id (empty if new), and so on.",
    ),
};

export const listQuery = z
  .object({
    q: short.optional().describe('Words or "phrases" that a row must all contain.'),
    o: short.optional().describe('The sort, such as `-created_at,title`.'),
    limit: whole(1000).optional(),
    cursor: once.optional(),
    page: whole(1_000_000).optional(),
    where: once.optional().describe('A condition in the query language.'),
    tz: once.optional().describe('The IANA time zone in which dates are meant. Default: UTC.'),
    columns: repeatable.optional().describe('The columns to give, one for each repeat of the parameter.'),
    all: flag.optional().describe('Every row on one page, if there are few enough.'),
    trash: flag.optional().describe('Soft-deleted rows instead of the others.'),
    picker: once
      .optional()
      .describe(
        "Only the rows that a form's field allows: a query string of `model`, `field`, `id` and `at`.",
      ),
  })
  .catchall(repeatable)
  .describe('Any other parameter is a filter, `FIELD__LOOKUP=value`. Repeating one allows either value.');

export const choicesQuery = z.strictObject({
  ...place,
  cursor: once.optional(),
  limit: whole(200).optional(),
  ids: repeatable.optional().describe('Only the rows with these ids.'),
  linked: flag.optional().describe('For a many-to-many field: only the rows that are linked, or are not.'),
  field: once.describe('A foreign key or relation of the model.'),
  q: short.optional(),
  value: repeatable.optional().describe('Only the choices with these values.'),
  for: z
    .enum(['form', 'filter'])
    .optional()
    .describe('A related-only filter offers only the rows that are in use. Default: form.'),
});

export const choice = link.extend({
  value: z.string().describe('What a filter on the field takes to mean this row.'),
  values: z.record(z.string(), wire).describe('What a form sets to point at this row.'),
});

export const choices = z.object({ choices: z.array(choice), more: z.boolean(), next: z.string().nullable() });

export const dependants = z.object({
  effect: z.enum(['delete', 'unlink', 'set-null', 'set-default', 'protect']),
  label: z.string(),
  labelPlural: z.string(),
  model: z.string().nullable().describe('Null if you may not view it.'),
  field: z.string().describe('The label of the foreign key.'),
  depth: z.int(),
  count: z.int().nullable().describe('Null if you may not know it.'),
  more: z.boolean().describe('There are more rows than were counted.'),
  examples: z.array(link),
  forbidden: z.boolean().describe('You may not delete these rows.'),
});

export const deletePreview = z
  .object({
    label: z.string(),
    soft: z.boolean(),
    allowed: z.boolean(),
    dependants: z.array(dependants),
    notes: z.array(z.string()).describe('What the configuration adds.'),
    refusals: z.array(z.string()).describe('Why the configuration forbids it.'),
  })
  .meta({ id: 'DeletePreview' });

/** Every other parameter of a list is a filter. */
export const listParameterNames: ReadonlySet<string> = new Set(Object.keys(listQuery.shape));
