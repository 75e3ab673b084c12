import type { JobRow, Message } from '@teal/contracts';
import { formatNumber, t } from '@teal/i18n';
import { type Batch, type BatchResult, failureReason, type Setback } from '@teal/jobs';
import type { Fault, FileRow } from '../file-row.js';
import { numberedKey } from '../numbered-keys.js';
import { BoundRecipe, type ImportRun } from '../recipe.js';
import { readResults, type Result, storeResults } from '../store/results.js';
import { refusalFaults } from './refusals.js';
import { keptValues, resultOf } from './row-result.js';
import { RowWork } from './row-work.js';
import { runWave } from './run-wave.js';
import { onTrial } from './trial.js';

type ImportBatch = Batch<ImportRun, FileRow>;

/** A long chain of parents is one wave for each row, so the batch ends when it has taken this long. */
const BATCH_MS = 150;

export function faultSentences(
  { columns }: Pick<ImportRun, 'columns'>,
  faults: readonly Fault[] = [],
): string {
  return faults
    .map(([place, message]) => (place === null ? message : `${columns[place]?.name}: ${message}`))
    .join(' ');
}

function jobRow(
  input: ImportRun,
  { number, id, faults }: Pick<Result, 'number' | 'id' | 'faults'>,
): Omit<JobRow, 'outcome'> {
  return { id, label: t`Row ${formatNumber(number)}`, reason: faultSentences(input, faults) };
}

/** Cuts the items where one needs the rows before it written: as its parents, or for the sequence to pass their numbers. */
function* waves(
  recipe: BoundRecipe,
  items: readonly FileRow[],
): Generator<{ rows: RowWork[]; past: number }> {
  let [rows, numbers] = [[] as RowWork[], new Set<number>()];
  const place = recipe.columnOf(numberedKey(recipe.admin.model))?.place ?? -1;
  const hasNumber = (row: FileRow | undefined): boolean => typeof row?.values[place] === 'string';
  for (const [index, item] of items.entries()) {
    if (item.written) continue;
    const ring = RowWork.of(item);
    const needsParent = ring.some(({ row }) => row.parents?.some(({ number }) => numbers.has(number)));
    if (needsParent || (hasNumber(rows.at(-1)?.row) && !hasNumber(item))) {
      yield { rows, past: index };
      [rows, numbers] = [[], new Set()];
    }
    rows.push(...ring);
    for (const { row } of ring) numbers.add(row.number);
  }
  yield { rows, past: items.length };
}

export async function runRows(batch: ImportBatch): Promise<BatchResult> {
  const { session, access, admin, author, jobId, input, items } = batch;
  const { dryRun } = input;
  const deadline = performance.now() + BATCH_MS;
  const recipe = await BoundRecipe.of(access, admin, input);
  const numbers = items.flatMap((item) =>
    item.written
      ? item.number
      : [item, ...(item.ring ?? [])].flatMap(({ parents = [] }) => parents.map(({ number }) => number)),
  );
  const before =
    numbers.length > 0 ? await readResults(session, jobId, { numbers, limit: numbers.length }) : [];
  const earlier = new Map(before.map((result) => [result.number, result]));
  const [results, messages]: [Result[], Message[]] = [[], []];
  let handled = 0;
  for (const { rows, past } of waves(recipe, items)) {
    const wave = { session, access, admin, author, jobId, recipe, dryRun, rows, earlier, messages };
    await (dryRun ? onTrial(session, () => runWave(wave)) : runWave(wave));
    for (const result of rows.map((work) => resultOf(access, recipe, work, dryRun))) {
      results.push(result);
      earlier.set(result.number, result);
    }
    handled = past;
    if (performance.now() > deadline) break;
  }
  await storeResults(session, jobId, results);
  const setbacks = items.slice(0, handled).flatMap(({ number }, index): Setback | [] => {
    const result = earlier.get(number);
    return result?.outcome === 'refused' ? { index, outcome: 'failed', ...jobRow(input, result) } : [];
  });
  return { handled, setbacks, messages };
}

/** Records why the one row of a batch, or its circle, was refused by the database or by code that threw. */
export async function blameRow(batch: ImportBatch, error: unknown): Promise<Omit<JobRow, 'outcome'>> {
  const { session, access, admin, jobId, input, items } = batch;
  const recipe = await BoundRecipe.of(access, admin, input);
  const faults = refusalFaults(recipe, error) ?? [[null, failureReason(error, admin.model)]];
  const results = items
    .flatMap((item) => [item, ...(item.ring ?? [])])
    .map((row): Result => ({
      number: row.number,
      outcome: 'refused',
      id: null,
      values: keptValues(recipe, row, true),
      faults,
    }));
  await storeResults(session, jobId, results);
  return jobRow(input, { number: items[0]?.number ?? 0, id: null, faults });
}
