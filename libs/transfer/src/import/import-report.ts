import type { Access } from '@teal/access';
import type { ImportedRow } from '@teal/contracts';
import { t } from '@teal/i18n';
import type { JobFile } from '@teal/jobs';
import type { Queryable } from '@teal/platform';
import { MEDIA_TYPES, type TableRow, writeTable } from '@teal/sheets';
import type { ModelAdmin } from '@teal/site';
import { columnKind } from '../value-text.js';
import { ABSENT } from './file-row.js';
import { BoundRecipe, type ImportRun } from './recipe.js';
import { brief } from './run/row-result.js';
import { faultSentences } from './run/run-rows.js';
import { allResults, type Result } from './store/results.js';

/** Someone who may only add learns nothing of what the database holds or filled in. */
export function presentResult({ columns }: ImportRun, result: Result, mayView: boolean): ImportedRow {
  const { number, outcome, id, label = null, values, changes = [], faults = [] } = result;
  return {
    ...{ number, outcome },
    ...(mayView ? { id, label, changes } : { id: null, label: null, changes: [] }),
    cells: values.map((value) => (value === ABSENT || value === null ? null : brief(value))),
    errors: faults.map(([place, message]) => ({ column: columns[place ?? -1]?.name ?? null, message })),
  };
}

/** No field is likely to have these names, so importing the file again leaves them out. */
const notes = (): string[] => [t`Row in the file`, t`Why it was refused`];

/** The refused rows in the upload's own format, with their values in standard spelling where they could be read. */
export async function refusedFile(
  state: Queryable,
  access: Access,
  admin: ModelAdmin,
  jobId: string,
  run: ImportRun,
): Promise<JobFile> {
  const { format } = run.layout;
  const { columns } = await BoundRecipe.of(access, admin, run);
  const headings = [...columns.map(({ heading }) => heading), ...notes()];
  const cellsOf = ({ number, values, faults }: Result): (string | null | typeof ABSENT)[] => [
    ...columns.map(({ place }) => values[place] ?? null),
    ...[String(number), faultSentences(run, faults)],
  ];

  // A key that a line lacks leaves its field alone, where null would clear it.
  async function* lines(): AsyncGenerator<Uint8Array> {
    const line = (result: Result): string => {
      const members = cellsOf(result).flatMap((cell, index) =>
        cell === ABSENT ? [] : [[headings[index], cell]],
      );
      return `${JSON.stringify(Object.fromEntries(members))}\n`;
    };
    for await (const results of allResults(state, jobId, 'refused'))
      yield Buffer.from(results.map(line).join(''));
  }

  async function* batches(): AsyncGenerator<TableRow[]> {
    for await (const results of allResults(state, jobId, 'refused'))
      yield results.map((result) => cellsOf(result).map((cell) => (cell === ABSENT ? null : cell)));
  }

  const kinds = columns.map(({ type }) =>
    type.widget === 'integer' || type.widget === 'decimal' ? columnKind(type) : 'text',
  );
  const table = {
    name: t`Refused rows`,
    columns: headings.map((heading, index) => ({ heading, kind: kinds[index] ?? ('text' as const) })),
    batches: batches(),
  };
  return {
    name: `${run.fileName.replace(/\.\w+$/, '')}-refused.${format}`,
    type: MEDIA_TYPES[format],
    content: format === 'jsonl' ? lines() : writeTable(table, { format, bom: true }),
  };
}
