import { needsSingleRows } from '@teal/changes';
import { formatNumber, plural } from '@teal/i18n';
import { type JobKind, type Tally } from '@teal/jobs';
import type { FileRow } from './file-row.js';
import { isLinks, targetsOf } from './mapping/targets.js';
import { withSheet } from './open-file.js';
import { breather } from './prepare/breather.js';
import { prepareRows } from './prepare/prepare-rows.js';
import { BoundRecipe, type ImportRun } from './recipe.js';
import { blameRow, runRows } from './run/run-rows.js';
import { dropResults } from './store/results.js';
import { fetchFile } from './store/uploads.js';

/** Each has a savepoint, and past 64 of them in one transaction every other session's snapshots get slower. */
const MOST_SINGLE_ROWS = 50;

function summary({ dryRun }: ImportRun, { total, done, failed }: Tally): string {
  if (dryRun && failed === 0)
    return plural(
      total,
      'Checked {n} row: none would be refused. Nothing was changed.',
      'Checked {n} rows: none would be refused. Nothing was changed.',
    );
  if (dryRun)
    return plural(
      total,
      'Checked {n} row: {0} would be refused. Nothing was changed.',
      'Checked {n} rows: {0} would be refused. Nothing was changed.',
      formatNumber(failed),
    );
  if (failed === 0) return plural(total, 'Imported {n} row.', 'Imported {n} rows.');
  return plural(
    total,
    'Imported {0} of {n} row; {1} refused.',
    'Imported {0} of {n} rows; {1} refused.',
    formatNumber(done),
    formatNumber(failed),
  );
}

/** An import, or its dry run, which takes the same steps and rolls each batch back. */
export const importJob: JobKind<ImportRun, FileRow> = {
  name: 'import',

  async authorize({ access, admin, input }) {
    await BoundRecipe.of(access, admin, input);
  },

  async prepare(job) {
    const { access, admin, input, ledger } = job;
    if (input.replaces !== null) await dropResults(ledger, input.replaces);
    const [recipe, targets] = [await BoundRecipe.of(access, admin, input), await targetsOf(access, admin)];
    const file = await fetchFile(ledger, input.importId, breather(job));
    try {
      const local = { path: file.path, name: input.fileName };
      await withSheet(local, targets, input.layout, (sheet) => prepareRows(job, recipe, sheet));
    } finally {
      await file.remove();
    }
  },

  run: runRows,
  blame: blameRow,
  summarize: ({ input }, tally) => summary(input, tally),

  async batchSizes({ access, admin, input }) {
    const isSingle =
      needsSingleRows(admin) || (await BoundRecipe.of(access, admin, input)).columns.some(isLinks);
    return isSingle && !input.dryRun
      ? { first: MOST_SINGLE_ROWS, most: MOST_SINGLE_ROWS }
      : { first: 250, most: 2000 };
  },
};
