import { checkPlans, Plan, readValues, type Write } from '@teal/changes';
import { formOf, Place, type ResolvedForm } from '@teal/editing';
import { inSentence, t, translate } from '@teal/i18n';
import { rowId, ValueError, type Wire } from '@teal/model';
import { WHOLE_FORM } from '@teal/platform';
import { linkedKeys } from '../../links.js';
import { ABSENT } from '../file-row.js';
import { givenWire, isStoredValue } from '../given-values.js';
import { fillsItself, isComputed, isLinks } from '../mapping/targets.js';
import type { ImportColumn } from '../recipe.js';
import type { RowWork } from './row-work.js';
import type { Wave } from './wave.js';

/** Links that a row has already are not sent, so that it can count as unchanged. */
async function dropStoredLinks({ session, recipe, rows }: Wave): Promise<void> {
  for (const { place, reference } of recipe.columns.filter(isLinks)) {
    if (!reference) continue;
    const updated = rows.filter(({ stored }) => stored);
    const linked = await linkedKeys(
      session,
      reference.reach,
      updated.flatMap(({ stored }) => stored ?? []),
    );
    const present = new Map(updated.map((work, index) => [work, linked[index] ?? []]));
    for (const work of rows) {
      const wanted = new Set(work.links?.get(place)?.map((row) => row.get(reference.key)));
      const keys = present.get(work) ?? [];
      if (keys.length === wanted.size && keys.every((key) => wanted.has(key))) work.links?.delete(place);
    }
  }
}

/** What a form would be sent for a column. Undefined for nothing. */
function sentValue(
  { access, admin }: Wave,
  work: RowWork,
  column: ImportColumn,
  form: ResolvedForm,
): Wire | undefined {
  const { field, place, reference } = column;
  const given = work.values[place] ?? null;
  if (given === ABSENT || work.hasFault(place)) return undefined;
  if (reference && !field)
    return work.links?.get(place)?.map((row) => rowId(reference.reach.admin.model, row));
  if (!field) return given === null ? undefined : givenWire(column.type, given);
  const entry = form.entries.get(field.name);
  if ((isComputed(field) && !entry?.writable) || (field.secret && given === null)) return undefined;
  if (work.stored && !access.shows(admin, field, work.stored)) {
    // An export leaves the cell blank. Any other value is refused, so that a right guess is not told from a wrong one.
    if (given === null) return undefined;
  } else if (work.stored) {
    const stored = work.stored.get(field.column);
    // A spreadsheet saves empty text as a blank cell, and this column cannot mean NULL by it.
    const isEmptyText = given === null && stored === '' && !field.column.nullable;
    const isFound = given === null && admin.model.key.includes(field);
    if (!field.secret && (isEmptyText || isFound || isStoredValue(field.type, given, stored)))
      return undefined;
  } else if (given === null) {
    // A blank cell is NULL where the column takes that, and otherwise its default.
    if (!field.column.nullable || field.column.default === null || !entry?.writable) return undefined;
  } else if (!entry?.writable && fillsItself(admin.model, field)) return undefined;
  if (given === null) return null;
  const offered = entry?.offered?.some(({ value }) => value === given) ? [] : (entry?.offered ?? []);
  const [labelled, other] = offered.filter(({ label }) =>
    [label, translate(label)].some((each) => each.toLowerCase() === given.toLowerCase()),
  );
  return givenWire(field.type, labelled && !other ? labelled.value : given);
}

async function planRow(wave: Wave, write: Write, work: RowWork, blank: Place): Promise<void> {
  const { access, admin, recipe } = wave;
  const place = work.stored ? new Place(access, admin, work.stored) : blank;
  const refusal = (): string => t`You may not change this ${inSentence(admin.model.label)}.`;
  if (work.stored && !(await place.may('view'))) {
    work.stored = undefined;
    return work.refuse(null, refusal());
  }
  const form = await formOf(place, 'import');
  const values: [string, Wire][] = [];
  for (const column of recipe.columns) {
    try {
      const value = sentValue(wave, work, column, form);
      if (value !== undefined) values.push([column.entry, value]);
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      work.refuse(column.place, error.message);
    }
  }
  if (work.stored && values.length === 0 && !work.pending) return;
  if (work.stored && !(await place.may('change'))) return work.refuse(null, refusal());
  work.plan = new Plan(place, work.stored ? 'change' : 'add');
  for (const field of work.pending ?? []) work.plan.unchecked.add(field);
  await readValues(write, work.plan, Object.fromEntries(values), 'import');
}

/** Rows of a circle cannot look for each other, as they are written together. */
function trustRing({ recipe, admin }: Wave, work: RowWork): void {
  for (const { place, number, byKey } of work.row.parents ?? []) {
    const parent = work.ring.find(({ row }) => row.number === number)?.plan;
    const field = recipe.columns[place]?.field;
    if (!byKey || !field || parent?.action !== 'add') continue;
    if (admin.model.key.every((key) => parent.assignments.has(key))) work.plan?.unchecked.add(field);
    else
      work.refuse(
        place,
        t`It refers to itself, or to a row that refers back, and new rows get new keys here.`,
      );
  }
}

/** Moves a plan's messages to its row, on the columns that they are about. */
export function takeErrors({ recipe }: Wave, work: RowWork): void {
  const { plan } = work;
  const faulty = new Set(work.faults.map(([place]) => place));
  for (const [name, message] of plan?.errors.entries() ?? []) {
    const column = recipe.columns.find(({ entry }) => entry === name);
    // A value that was not sent is not also missing.
    if (
      column &&
      (faulty.has(column.place) ||
        (work.values[column.place] === ABSENT && column.field && work.pending?.has(column.field)))
    )
      continue;
    work.refuse(
      column?.place ?? null,
      column || name === WHOLE_FORM ? message : `${translate(plan?.labelOf(name))}: ${message}`,
    );
  }
}

/** Has each row judged as its form would judge it. A row that changes nothing gets no plan. */
export async function planRows(wave: Wave, write: Write): Promise<void> {
  const { access, admin, recipe } = wave;
  await dropStoredLinks(wave);
  // Without its key, it is not known whether a row is new, and so what it lacks.
  const unknown = (work: RowWork): boolean =>
    work.hasFault(null) ||
    (!work.stored && (recipe.columnsOf(recipe.key) ?? []).some(({ place }) => work.hasFault(place)));
  const rows = wave.rows.filter((work) => !work.isRefused || !unknown(work));
  const blank = new Place(access, admin);
  for (const work of rows) await planRow(wave, write, work, blank);
  for (const work of rows) trustRing(wave, work);
  await checkPlans(
    write,
    rows.flatMap(({ plan }) => plan ?? []),
  );
  for (const work of rows) takeErrors(wave, work);
}
