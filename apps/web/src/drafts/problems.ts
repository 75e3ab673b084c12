import type { FormField, Wire } from '@teal/contracts';
import { rowLabel } from '../models/wording';
import type { SentRows } from './changes';
import { fieldOf, isNew, type RowDraft, WHOLE_ROW } from './rowDraft';
import { inlineOf, keyIn, ROOT, rowOf, type Sheet, updateInline, updateRow } from './sheet';

/** A field of a row, one of its inlines, or else the row itself. */
export interface Spot {
  row: string;
  field?: FormField;
  inline?: string;
}

export interface FormProblem extends Spot {
  /** Where it is, in words; empty for the form as a whole. */
  where: string;
  message: string;
}

export interface Conflict extends Spot {
  field: FormField;
  where: string;
  theirs: Wire;
}

export function keyOfSpot({ row, field, inline }: Spot): string {
  return inline ?? (field ? keyIn(row, 'field', field.name) : row);
}

/** An inline's row by its place, such as "Line 2". */
export function rowTitle(sheet: Sheet, draft: RowDraft): string {
  if (draft.parent === undefined) return rowLabel(draft.row);
  const { pages, description, source } = inlineOf(sheet, draft.parent);
  if (source?.content.maxNum === 1 && pages.get(0)?.keys.length === 1) return description.label;
  for (const [offset, { keys }] of pages) {
    if (keys.includes(draft.key)) return `${description.label} ${offset + keys.indexOf(draft.key) + 1}`;
  }
  return description.label;
}

/** The row and those that it is inside, from the outermost. */
function lineage(sheet: Sheet, key: string): RowDraft[] {
  const draft = rowOf(sheet, key);
  return draft.parent === undefined
    ? [draft]
    : [...lineage(sheet, inlineOf(sheet, draft.parent).parent), draft];
}

function describeSpot(sheet: Sheet, { row, field, inline }: Spot): string {
  const rows = lineage(sheet, row).filter(({ key }) => key !== ROOT);
  const part = inline === undefined ? field?.label : inlineOf(sheet, inline).description.labelPlural;
  return [...rows.map((draft) => rowTitle(sheet, draft)), ...(part === undefined ? [] : [part])].join(' › ');
}

/** Names may hold dots themselves, so the row is the one with the longest prefix that fits. */
function locate(sheet: Sheet, sent: SentRows, path: string): (Spot & { name: string }) | undefined {
  const [prefix, row] =
    [...sent].filter(([each]) => `${path}.`.startsWith(each)).sort(([a], [b]) => b.length - a.length)[0] ??
    [];
  if (prefix === undefined || row === undefined) return undefined;
  const name = path.slice(prefix.length) || WHOLE_ROW;
  const draft = rowOf(sheet, row);
  const field = fieldOf(draft, name);
  const inline = field ? undefined : draft.inlines.find((key) => key === keyIn(row, 'inline', name));
  return { row, name, field, inline };
}

export function problemsOf(
  sheet: Sheet,
  sent: SentRows,
  errors: ReadonlyMap<string, readonly string[]>,
): FormProblem[] {
  return [...errors].map(([path, messages]) => {
    const { name, ...spot } = locate(sheet, sent, path) ?? { row: ROOT, name: path };
    const placed = 'field' in spot && (spot.field ?? spot.inline) !== undefined;
    const message = (placed || name === WHOLE_ROW ? '' : `${name}: `) + messages.join(' ');
    return { ...spot, where: sheet.rows.has(spot.row) ? describeSpot(sheet, spot) : '', message };
  });
}

export function conflictsOf(sheet: Sheet, sent: SentRows, values: ReadonlyMap<string, Wire>): Conflict[] {
  return [...values].flatMap(([path, theirs]) => {
    const { row, field } = locate(sheet, sent, path) ?? {};
    if (row === undefined || !field || isNew(rowOf(sheet, row))) return [];
    return [{ row, field, theirs, where: describeSpot(sheet, { row, field }) }];
  });
}

/** Unfolds and turns pages until a spot is on show. */
export function reveal(sheet: Sheet, spot: Spot): Sheet {
  if (!sheet.rows.has(spot.row)) return sheet;
  const folds = new Map(sheet.folds);
  let revealed = sheet;
  for (const draft of lineage(sheet, spot.row)) {
    if (draft.parent === undefined) continue;
    const { pages, offset, source } = inlineOf(sheet, draft.parent);
    const [page = offset] = [...pages].find(([, { keys }]) => keys.includes(draft.key)) ?? [];
    revealed = updateInline(revealed, draft.parent, (inline) => ({ ...inline, offset: page }));
    folds.set(draft.parent, true);
    const inTable = spot.field
      ? source?.content.columns.includes(spot.field.name)
      : spot.inline === undefined;
    if (draft.key !== spot.row || !inTable) folds.set(draft.key, true);
  }
  if (spot.inline !== undefined) folds.set(spot.inline, true);
  const section = rowOf(sheet, spot.row).form.sections.findIndex(({ lines }) =>
    lines.flat().some((name) => name === spot.field?.name),
  );
  if (section >= 0) folds.set(keyIn(spot.row, 'section', section), true);
  return { ...revealed, folds };
}

function withoutProblems(sheet: Sheet): Sheet {
  const rows = new Map(sheet.rows);
  const inlines = new Map(sheet.inlines);
  for (const [key, draft] of rows) if (draft.errors.size > 0) rows.set(key, { ...draft, errors: new Map() });
  for (const [key, inline] of inlines) if (inline.error) inlines.set(key, { ...inline, error: undefined });
  return { ...sheet, rows, inlines };
}

function withProblem(sheet: Sheet, { row, field, inline, message }: FormProblem): Sheet {
  if (inline !== undefined) return updateInline(sheet, inline, (draft) => ({ ...draft, error: message }));
  const name = field?.name ?? WHOLE_ROW;
  return updateRow(sheet, row, (draft) => {
    const all = [message, draft.errors.get(name)].filter(Boolean).join(' ');
    return { ...draft, errors: new Map(draft.errors).set(name, all) };
  });
}

/** Puts each problem on its spot and reveals it. Where they are on different pages, the first one's shows. */
export function withProblems(sheet: Sheet, problems: readonly FormProblem[]): Sheet {
  return problems.reduceRight(
    (current, problem) => reveal(withProblem(current, problem), problem),
    withoutProblems(sheet),
  );
}

/** Whether the field or the rows that a problem is about have been edited since. */
export function isMended(sheet: Sheet, { row, field, inline }: Spot): boolean {
  const draft = sheet.rows.get(row);
  if (!draft) return row !== ROOT;
  if (inline !== undefined) return sheet.inlines.get(inline)?.error === undefined;
  return !draft.errors.has(field?.name ?? WHOLE_ROW);
}
