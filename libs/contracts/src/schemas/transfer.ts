import { t } from '@teal/i18n';
import { z } from 'zod';
import { listQuery } from './rows.js';
import { wire } from './values.js';

const format = z.enum(['csv', 'xlsx', 'jsonl'], { error: () => t`Give csv, xlsx or jsonl.` });

export const exportQuery = listQuery
  .extend({
    format: format.optional().describe('Default: csv.'),
    values: z
      .enum(['stored', 'shown'], { error: () => t`Give stored or shown.` })
      .optional()
      .describe(
        "`stored`, the default, gives every field, or the paths in `columns`. `shown` gives the list's columns as it shows them.",
      ),
    bom: z
      .enum(['true', 'false'], { error: () => t`Give true or false.` })
      .optional()
      .describe('Whether CSV starts with the byte-order mark that Excel needs. Default: true.'),
  })
  .describe("Any other parameter is a filter, as in a list. The list's paging has no effect.");

export const importId = z.object({ id: z.uuid() });

export const uploadQuery = z.strictObject({ name: z.string().min(1).max(1000).describe("The file's name.") });

const name = z.string().max(1000);

const mode = z.enum(['add', 'update', 'add-or-update']);

export const importSettings = z
  .strictObject({
    mapping: z
      .array(z.strictObject({ column: name, target: name.nullable() }))
      .max(1600)
      .optional()
      .describe(
        'Where columns go; null leaves one out. A column that is not listed is matched by its heading.',
      ),
    mode: mode.optional().describe('Default: add-or-update where there is a key and you may do both.'),
    key: z
      .array(name)
      .max(32)
      .optional()
      .describe("The fields that find the row to update. Default: the model's key, if the file has it."),
    answers: z.record(name, name).optional().describe("By the question's id."),
    delimiter: z.string().length(1).optional(),
    headerRow: z.int().min(1).optional(),
  })
  .meta({ id: 'ImportSettings' });

const question = z.object({
  id: z.string(),
  text: z.string(),
  choices: z
    .array(z.object({ value: z.string(), label: z.string() }))
    .readonly()
    .describe('`zone` takes any IANA time zone too.'),
});

const counts = z.object({ added: z.int(), changed: z.int(), unchanged: z.int(), refused: z.int() });

export const importDescription = z
  .object({
    id: z.string(),
    name: z.string(),
    expiresAt: z.string(),
    settings: importSettings.describe('As they were last sent.'),
    layout: z.object({
      format,
      encoding: z.string().optional(),
      delimiter: z.string().optional(),
      sheet: z.string().optional(),
      sheets: z.array(z.string()).readonly().optional(),
      headerRow: z.int().optional(),
    }),
    columns: z.array(
      z.object({
        name: z.string().describe('Its heading, with its letter where that is blank or repeated.'),
        examples: z.array(z.string()),
        target: z.string().nullable(),
        note: z.string().nullable().describe('Why it is left out, or how it is read.'),
      }),
    ),
    targets: z.array(z.object({ name: z.string(), label: z.string(), required: z.boolean() })),
    mode,
    modes: z.array(mode).describe('Those that your rights allow.'),
    key: z.array(z.string()),
    keys: z
      .array(z.object({ fields: z.array(z.string()), label: z.string() }))
      .describe('The keys that the mapped columns offer, the unique ones first.'),
    questions: z.array(question).describe('Nothing runs until each has an answer in `answers`.'),
    problems: z.array(z.string()).describe('Nothing runs until these are put right.'),
    run: z
      .object({ job: z.string(), dryRun: z.boolean() })
      .nullable()
      .describe('The latest, with these settings.'),
  })
  .meta({ id: 'Import' });

export const newRun = z.strictObject({ dryRun: z.boolean() });

const outcome = z.enum(['added', 'changed', 'unchanged', 'refused']);

export const reportQuery = z.strictObject({
  outcome: outcome.optional(),
  after: z.coerce
    .number()
    .int()
    .min(0)
    .max(2 ** 31 - 1)
    .optional()
    .describe('The `next` of the page before.'),
  limit: z.coerce.number().int().min(1).max(500).optional(),
});

export const reportRow = z
  .object({
    number: z.int().describe("The row's number in the file, as a spreadsheet shows it."),
    outcome,
    id: z.string().nullable().describe('Null for a row that does not exist, or not yet.'),
    label: z.string().nullable(),
    cells: z.array(z.string().nullable()).describe('What was read for each of `columns`, shortened.'),
    changes: z.array(z.object({ label: z.string(), from: wire, to: wire, secret: z.boolean() })),
    errors: z.array(z.object({ column: z.string().nullable(), message: z.string() })),
  })
  .meta({ id: 'ImportedRow' });

export const report = z.object({
  job: z.string(),
  dryRun: z.boolean(),
  counts: counts.describe('Of the rows handled so far.'),
  columns: z.array(z.string()).describe("The file's columns that are imported."),
  rows: z.array(reportRow),
  next: z.int().nullable(),
});

export type ExportQuery = z.output<typeof exportQuery>;
export type ImportSettings = z.output<typeof importSettings>;
export type ImportDescription = z.output<typeof importDescription>;
export type ImportReport = z.output<typeof report>;
export type ImportedRow = z.output<typeof reportRow>;
