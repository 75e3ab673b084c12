import { z } from 'zod';
import { permissions, wire } from './values.js';

const widget = z.enum([
  ...['boolean', 'integer', 'decimal', 'text', 'textarea', 'uuid', 'choice', 'date', 'time', 'timestamp'],
  ...['timestamptz', 'json', 'array', 'binary', 'code'],
] as const);

const plainShape = z.object({
  widget,
  choices: z.array(z.string()).optional(),
  maxLength: z.int().optional(),
});

/** How a value is shown and entered. */
export const shape = plainShape.extend({ element: plainShape.optional() });

export const modelSummary = z
  .object({
    key: z.string(),
    app: z.string(),
    appLabel: z.string(),
    label: z.string(),
    labelPlural: z.string(),
    help: z.string().nullable(),
    readOnly: z.boolean(),
    isLink: z.boolean().describe('The table only joins two others.'),
    inMenu: z
      .boolean()
      .describe('False where `hasModulePermission` or `getAppList` leaves it out of the navigation.'),
    permissions,
  })
  .meta({ id: 'ModelSummary' });

export const field = shape
  .extend({
    name: z.string(),
    label: z.string(),
    help: z.string().nullable(),
    type: z.string().describe("PostgreSQL's name for the type."),
    readOnly: z.boolean(),
    key: z.boolean().describe('Part of the key, which is set when a row is added and never changed.'),
    automatic: z.boolean().describe('The database or the entity fills it in.'),
    required: z.boolean(),
    nullable: z.boolean(),
    secret: z.boolean().describe('It can be set but is never sent.'),
    default: z
      .object({ value: wire.optional() })
      .nullable()
      .describe('`value` is there when the default is a constant.'),
    target: z.string().optional().describe('The model that this foreign key points at, if you may view it.'),
  })
  .meta({ id: 'Field' });

export const manyToMany = z.object({
  name: z.string(),
  label: z.string(),
  target: z.string(),
  readOnly: z.boolean(),
});

export const column = shape.extend({
  name: z.string(),
  label: z.string(),
  sort: z.string().nullable().describe('What to put in `o` to sort by this column.'),
  opensRow: z.boolean(),
  shown: z.boolean().describe('Part of the list unless `columns` says otherwise.'),
  emptyValue: z
    .string()
    .nullable()
    .describe('What to show for NULL, empty text and an empty array; null keeps them apart.'),
  className: z.string(),
  isLink: z.boolean(),
});

export const filter = shape.extend({
  path: z.string(),
  kind: z
    .enum(['boolean', 'choices', 'related', 'values', 'empty', 'date', 'range', 'text', 'custom'])
    .describe('`values` offers what `…/values` gives; `empty` uses `__isempty`; `custom` uses `__choice`.'),
  options: z
    .array(z.object({ value: z.string(), label: z.string() }))
    .optional()
    .describe("A custom filter's choices, or a date filter's presets for `__within`."),
  label: z.string(),
  nullable: z.boolean(),
  lookups: z.array(z.string()),
  target: z.string().optional(),
  suggested: z.boolean().describe('Shown from the start; the others are a click away.'),
});

export const modelDescription = modelSummary
  .extend({
    readOnlyReason: z.string().nullable(),
    fields: z.array(field),
    manyToMany: z.array(manyToMany),
    list: z.object({
      columns: z.array(column),
      filters: z.array(filter),
      search: z.array(z.string()).describe('The labels of the fields that a search reads.'),
      ordering: z.array(z.string()),
      perPage: z.int(),
      searchHelp: z.string().nullable(),
      searchable: z.boolean(),
      maxShowAll: z.int().describe('`all=true` shows every row when there are no more than this.'),
      orphans: z.int().describe('A last page with no more rows than this joins the one before it.'),
      maxOffset: z.int().describe('Page numbers are cheap up to this many rows in.'),
      count: z.enum(['auto', 'exact', 'estimated']),
      showFullResultCount: z.boolean(),
      showFacets: z.enum(['allow', 'always', 'never']),
      dateHierarchy: z.object({ path: z.string(), label: z.string() }).nullable(),
      preserveFilters: z.boolean(),
      editable: z
        .array(z.string())
        .describe('The columns that can be edited in the list; see `…/list-forms`.'),
      hasTrash: z.boolean().describe('`trash=true` lists soft-deleted rows, which you may restore.'),
    }),
  })
  .meta({ id: 'Model' });
