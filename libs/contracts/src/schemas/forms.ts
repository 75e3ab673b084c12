import { z } from 'zod';
import { field } from './models.js';
import { count, place, row, rowDetail } from './rows.js';
import { permissions } from './values.js';

export const formField = field
  .extend({
    kind: z
      .enum(['column', 'many-to-many', 'extra', 'computed'])
      .describe('An `extra` field is sent in `values` but is no column. A `computed` one is only shown.'),
    control: z
      .enum([
        ...['autocomplete', 'raw-id', 'filter-horizontal', 'filter-vertical'],
        ...['radio-horizontal', 'radio-vertical', 'file', 'image', 'password', 'email', 'url', 'color'],
      ] as const)
      .optional()
      .describe("Takes the place of the widget's usual input."),
    options: z
      .array(z.object({ value: z.string(), label: z.string() }))
      .optional()
      .describe('The choices on offer, in place of `choices`. The stored value may be none of them.'),
    prepopulateFrom: z
      .array(z.string())
      .optional()
      .describe('While blank, it follows these fields as a slug.'),
    column: z.string().optional().describe("In a list's form: the name of the column that it edits."),
    placeholder: z.string().optional(),
    rows: z.int().optional().describe('The height of a text area, in lines.'),
    accept: z.array(z.string()).optional().describe('The endings that a file may have, such as `.pdf`.'),
    maxBytes: z.int().optional(),
  })
  .meta({ id: 'FormField' });

export const section = z.object({
  title: z.string().nullable(),
  description: z.string().nullable(),
  descriptionHtml: z.string().optional(),
  classes: z.array(z.string()).describe('`collapse`, `wide`, and any of the configuration.'),
  lines: z.array(z.array(z.string())).describe('The names of the fields on each line.'),
});

export const form = z.object({ fields: z.array(formField), sections: z.array(section) }).meta({ id: 'Form' });

const forms = z.array(form).describe('Rows name theirs by its place here, as most share one.');

export const formRow = row
  .omit({ cut: true })
  .extend({
    form: z.int(),
    mayDelete: z.boolean(),
    manyToMany: rowDetail.shape.manyToMany.describe(
      'The first links of each field. For the rest, or a field left out, ask for choices with `linked=true`.',
    ),
    get inlines() {
      return z.array(inline);
    },
  })
  .meta({
    id: 'FormRow',
    description: 'A row in its form. A new one has no id, and holds its initial values.',
  });

const inlineContent = z
  .object({
    rows: z.array(formRow),
    offset: z.int(),
    perPage: z.int(),
    more: z.boolean(),
    count: count.describe('Where it is not exact, there are more rows than that.'),
    sorted: z.boolean().describe('False when there are too many rows to sort them quickly.'),
    blank: formRow.describe('What a new row starts as.'),
    columns: z.array(z.string()).describe('The fields that a table shows before a row is unfolded.'),
    mayAdd: z.boolean(),
    extra: z.int(),
    minNum: z.int(),
    maxNum: z.int().nullable(),
    orderable: z.boolean().describe('Rows can be moved, with `after`.'),
    showChangeLink: z.boolean(),
  })
  .meta({ id: 'InlineContent' });

export const inline = z
  .object({
    name: z.string(),
    label: z.string(),
    labelPlural: z.string(),
    layout: z.enum(['tabular', 'stacked']),
    classes: z.array(z.string()),
    automatic: z.boolean().describe('No configuration asked for it.'),
    model: z.string().nullable().describe('Null if its rows have no pages of their own.'),
    filter: z.record(z.string(), z.string()).nullable().describe("Gives these rows in the model's own list."),
    get content(): z.ZodNullable<z.ZodType<InlineContent>> {
      return z
        .nullable(inlineContent as z.ZodType<InlineContent>)
        .describe('Null until `…/inline` is asked for it.');
    },
  })
  .meta({ id: 'Inline' });

export interface InlineContent {
  rows: FormRow[];
  offset: number;
  perPage: number;
  more: boolean;
  count: z.output<typeof count>;
  sorted: boolean;
  blank: FormRow;
  columns: string[];
  mayAdd: boolean;
  extra: number;
  minNum: number;
  maxNum: number | null;
  orderable: boolean;
  showChangeLink: boolean;
}

export type FormRow = z.output<typeof formRow>;

export const formQuery = z.strictObject({
  id: place.id,
  initial: z.string().optional().describe("For a new row: its page's query string, with values by field."),
});

export const formPage = z.object({
  forms,
  row: formRow,
  permissions,
  related: rowDetail.shape.related,
  saveAs: z.boolean(),
  saveAsContinue: z.boolean(),
  saveOnTop: z.boolean(),
  viewOnSite: z.string().nullable(),
});

export const placeQuery = z.strictObject(place);
export const inlineQuery = placeQuery.extend({
  offset: z.coerce.number().int().min(0).max(100_000_000).default(0),
});
export const inlinePage = z.object({ forms, content: inlineContent });

export const listFormsBody = z.strictObject({ ids: z.array(z.string()).max(10_000) });
export const listForms = z.object({ forms, rows: z.array(formRow) });

export const fileQuery = placeQuery.extend({ field: z.string() });
export const uploadQuery = fileQuery.extend({ name: z.string().max(1000).describe("The file's name.") });
export const uploaded = z.object({ value: z.string().describe('What to save in the field, within a day.') });
