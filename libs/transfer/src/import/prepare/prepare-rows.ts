import { t } from '@teal/i18n';
import type { Preparation } from '@teal/jobs';
import { TealError } from '@teal/platform';
import { DiskList, type Sheet, type SheetCell } from '@teal/sheets';
import { ABSENT, type FileRow } from '../file-row.js';
import { highestKey, numberedKey, replacesKeys } from '../numbered-keys.js';
import type { BoundRecipe, ImportRun } from '../recipe.js';
import { keepQuestions } from '../store/uploads.js';
import { breather } from './breather.js';
import { CrossReferences } from './cross-references.js';
import { Survey } from './survey.js';
import { type Constraints, writingOrder } from './writing-order.js';

type Job = Preparation<ImportRun, FileRow>;

/** A row's number, fault and cells, in a form that JSON keeps. */
type Spooled = readonly [number, string | null, ...(SheetCell | typeof ABSENT)[]];

const ROWS_AT_ONCE = 1000;
const CHARACTERS_AT_ONCE = 1_000_000;
/** A longer circle is more likely rows that exist already, which need no order. */
const LONGEST_RING = 2000;

/** The file's rows, read by the conventions that all of it shows. */
interface Rows {
  readonly count: number;
  at(index: number): FileRow;
  each(visit: (row: FileRow, index: number) => void): Promise<void>;
}

async function surveyed(
  job: Job,
  recipe: BoundRecipe,
  sheet: Sheet,
  spool: DiskList<Spooled>,
): Promise<Rows> {
  const { ledger, input, jobId } = job;
  const [survey, breathe] = [new Survey(recipe.columns, sheet.layout), breather(job)];
  for await (const rows of sheet.rows()) {
    for (const { number, fault, cells } of rows.map((row) => survey.see(row)))
      spool.push([number, fault ?? null, ...cells.map((cell) => (cell === undefined ? ABSENT : cell))]);
    await breathe();
  }
  const settled = survey.settle(input.answers);
  if (settled.questions.length > 0) {
    await keepQuestions(ledger, jobId, settled.questions);
    throw new TealError(
      'conflict',
      t`The file leaves something open. ${settled.questions.map(({ text }) => text).join(' ')}`,
    );
  }
  const at = (index: number): FileRow => {
    const [number = 0, fault, ...cells] = spool.get(index) ?? [];
    return settled.read({
      number,
      fault: fault ?? undefined,
      cells: cells.map((cell) => (cell === ABSENT ? undefined : cell)),
    });
  };
  const each: Rows['each'] = async (visit) => {
    for (let index = 0; index < spool.length; index++) {
      visit(at(index), index);
      if (index % ROWS_AT_ONCE === 0) await breathe();
    }
  };
  return { count: spool.length, at, each };
}

/**
 * Rows with no number of their own go last, once the sequence has passed the others'. Where every new row is numbered
 * anew they go in the order of their old numbers, which an empty table then gives them again.
 */
async function findConstraints(
  job: Job,
  recipe: BoundRecipe,
  rows: Rows,
  references: CrossReferences,
): Promise<Constraints> {
  const { count } = rows;
  const place = recipe.columnOf(numberedKey(job.admin.model))?.place;
  const ranks =
    place !== undefined && recipe.mode !== 'update' && (await replacesKeys(job.access, job.admin))
      ? new Float64Array(count)
      : undefined;
  let late: Uint8Array | undefined;
  if (references.isNeeded || place !== undefined) {
    await rows.each((row, index) => {
      references.enter(row, index);
      const number = place === undefined ? undefined : row.values[place];
      if (number === null || number === ABSENT) (late ??= new Uint8Array(count))[index] = 1;
      else if (ranks) ranks[index] = Number(number) || 0;
    });
  }
  const parents = Array.from({ length: references.wayCount }, () => new Int32Array(count));
  if (parents.length > 0) {
    await rows.each((row, index) => {
      for (const [way, parent] of references.parentsOf(row).entries())
        parents[way]?.set([parent?.index ?? -1], index);
    });
  }
  return { count, parents, late, ranks };
}

/** Rows that this import adds must never be taken for the ones that its later rows mean. */
async function freshness(
  { data, admin: { model } }: Job,
  recipe: BoundRecipe,
): Promise<(row: FileRow) => boolean> {
  const field = numberedKey(model);
  const column = recipe.columnOf(field);
  if (!field || !column || recipe.mode !== 'add-or-update' || !recipe.key.includes(field)) return () => false;
  const highest = await data.read((session) => highestKey(session, model.table, field.column));
  return ({ values: { [column.place]: text } }) =>
    typeof text === 'string' && /^\d+$/.test(text) && (highest === undefined || BigInt(text) > highest);
}

function asItems(group: FileRow[]): FileRow[] {
  const [first, ...ring] = group;
  if (!first || ring.length === 0 || group.length > LONGEST_RING) return group;
  return [{ ...first, ring }, ...ring.map(({ number }) => ({ number, values: [], written: true as const }))];
}

/** Reads the whole file before anything is written, and hands its rows to the job in an order that can be. */
export async function prepareRows(job: Job, recipe: BoundRecipe, sheet: Sheet): Promise<void> {
  const spool = await DiskList.create<Spooled>();
  try {
    const rows = await surveyed(job, recipe, sheet, spool);
    const references = new CrossReferences(recipe, rows.count, (index) => rows.at(index));
    const isFresh = await freshness(job, recipe);
    let [items, characters] = [[] as FileRow[], 0];
    for (const indexes of writingOrder(await findConstraints(job, recipe, rows, references))) {
      const group = indexes.map((index) => {
        const row = rows.at(index);
        references.annotate(row, index);
        if (isFresh(row)) row.fresh = true;
        for (const value of row.values) characters += value ? value.length : 0;
        return row;
      });
      for (const item of asItems(group)) items.push(item);
      if (items.length < ROWS_AT_ONCE && characters < CHARACTERS_AT_ONCE) continue;
      await job.add(items);
      [items, characters] = [[], 0];
    }
    await job.add(items);
  } finally {
    await spool.remove();
  }
}
