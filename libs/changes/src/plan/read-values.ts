import { isDeepStrictEqual } from 'node:util';
import {
  checkOptionsAllow,
  type FieldEntry,
  fileRules,
  type FormEntry,
  formOf,
  type Purpose,
  readExtra,
  requiredMessage,
  uploadPurpose,
} from '@teal/editing';
import { claimUpload } from '@teal/files';
import { t } from '@teal/i18n';
import {
  DEFAULT_ROW,
  type Field,
  isRequired,
  type StoredRow,
  toWire,
  ValueError,
  type Wire,
} from '@teal/model';
import { readLinkEdit } from '../save/many-to-many.js';
import { Write } from '../write.js';
import { Plan, type SubmittedValues } from './plan.js';

/** Compared as JSON would carry it, where -0 is 0. */
const sameOnTheWire = (a: unknown, b: Wire): boolean => isDeepStrictEqual(a, JSON.parse(JSON.stringify(b)));

const wireOf = (field: Field, row: StoredRow): Wire => toWire(field.type, row.get(field.column) ?? null);

/** A secret always counts as new: an answer that differed would tell whether a guess was right. */
function holds(row: StoredRow | undefined, field: Field, value: unknown): boolean {
  return row !== undefined && !field.secret && isDeepStrictEqual(value, wireOf(field, row));
}

/** Notes each field whose stored value is no longer the one that the person saw. */
export async function findConflicts(
  plan: Plan,
  was: SubmittedValues,
  purpose: Purpose = 'page',
): Promise<void> {
  const { place, model } = plan;
  const { entries } = await formOf(place, purpose);
  for (const [name, seen] of Object.entries(was)) {
    const field = model.fields.get(name);
    const isUnseen = !field || field.secret || !place.access.shows(place.admin, field, place.row);
    // A conflict gives the value away, and an inline may be all that someone can see of a row.
    if (!place.row || isUnseen || (place.within && !entries.has(name)))
      plan.errors.add(name, t`"was" can only hold fields that you have read.`);
    else if (!sameOnTheWire(seen, wireOf(field, place.row)))
      plan.conflicts.set(name, wireOf(field, place.row));
  }
}

async function readColumn(
  { session, access }: Write,
  plan: Plan,
  entry: FieldEntry,
  value: unknown,
): Promise<void> {
  const { model, place } = plan;
  const { field } = entry;
  const unchanged = holds(place.row, field, value);
  const isKey = model.key.includes(field) && !field.column.generated;
  if (!entry.writable && !(isKey && unchanged))
    throw new ValueError(
      isKey && place.row ? t`A row's key cannot be changed.` : t`This field is read-only.`,
    );
  if (unchanged) return;
  if (value === null && !field.column.nullable) throw new ValueError(requiredMessage());
  const text = value === null ? null : field.type.fromWire(value);
  checkOptionsAllow(entry, value);
  if (
    fileRules(entry) &&
    typeof value === 'string' &&
    value !== '' &&
    !holds(plan.source?.row, field, value)
  ) {
    const upload = {
      key: value,
      accountId: access.actor.id,
      field: uploadPurpose(access.site, model, field),
    };
    if (!(await claimUpload(session, upload)))
      throw new ValueError(t`This is no file that you uploaded within the last day. Upload it again.`);
  }
  plan.assignments.set(field, { text, given: value as Wire });
}

async function readValue(
  write: Write,
  plan: Plan,
  entry: FormEntry | undefined,
  name: string,
  value: unknown,
): Promise<void> {
  if (entry?.kind === 'column') return readColumn(write, plan, entry, value);
  if (entry?.kind === 'extra') return void plan.extra.set(name, readExtra(entry, value));
  if (!entry) {
    const field = plan.model.fields.get(name);
    const isKnown = field !== undefined && write.access.shows(plan.place.admin, field);
    throw new ValueError(isKnown ? t`This form has no such field.` : t`There is no such field.`);
  }
  if (entry.kind === 'computed' || !entry.writable) throw new ValueError(t`This field is read-only.`);
  const edit = await readLinkEdit(write.session, plan.place, entry, value);
  if (!plan.place.row || Array.isArray(value)) checkOptionsAllow(entry, edit.ids);
  plan.linkEdits.push(edit);
}

/** Whether a new row cannot leave an entry out. `filled`: code or a trigger may yet fill in what the column needs. */
export function isMissing(
  { assignments, linkEdits, errors, restored }: Plan,
  entry: FormEntry,
  filled: boolean,
): boolean {
  if (!entry.writable || errors.has(entry.name)) return false;
  const { required } = entry.options;
  if (entry.kind === 'many-to-many')
    return (
      required === true &&
      !restored &&
      !linkEdits.some(({ reach }) => reach.relation === entry.reach.relation)
    );
  if (entry.kind !== 'column' || assignments.has(entry.field)) return false;
  const fallback = DEFAULT_ROW.get(entry.field.column);
  if (required === undefined) return isRequired(entry.field) && !filled;
  return required && (isRequired(entry.field) || fallback === null || fallback?.trim() === '');
}

/** Reads what was sent for a row into its plan, by the rules of its form. It asks the database nothing about a plain value. */
export async function readValues(
  write: Write,
  plan: Plan,
  values: SubmittedValues,
  purpose: Purpose = 'page',
): Promise<void> {
  const { place, model } = plan;
  const { entries } = (plan.form = await formOf(place, purpose));
  const given = new Map(Object.entries(values));
  const sentExtra = [...given.keys()].some((name) => entries.get(name)?.kind === 'extra');
  const isPassedThrough = place.within !== undefined && place.row !== undefined && given.size === 0;
  for (const { kind, name } of entries.values())
    if (kind === 'extra' && !given.has(name) && !isPassedThrough) given.set(name, undefined);
  for (const [name, value] of given) {
    try {
      await readValue(write, plan, entries.get(name), name, value);
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      plan.errors.add(name, error.message);
    }
  }
  plan.touched ||=
    !place.row || sentExtra || plan.assignments.size + plan.linkEdits.length + plan.errors.size > 0;
  if (place.row) return;
  const filled = model.table.hasInsertTrigger || model.lifecycle.fillsFields;
  for (const entry of entries.values())
    if (isMissing(plan, entry, filled)) plan.errors.add(entry.name, requiredMessage());
}
