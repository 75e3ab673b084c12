import type { Form, FormField, FormRow, Link, Wire } from '@teal/contracts';
import { own } from '../api/own';
import { isoDate } from '../values/localDate';
import { type Entry, sameEntry, toEntry } from '../widgets/entry';
import type { Place } from './place';
import { slugify } from './slugify';

/** The name under which errors about a whole row are kept. */
export const WHOLE_ROW = '__all__';

export interface LinkChanges {
  add: readonly Link[];
  remove: readonly Link[];
}

export const NO_LINK_CHANGES: LinkChanges = { add: [], remove: [] };

interface Input {
  edits: ReadonlyMap<string, Entry>;
  links: ReadonlyMap<string, LinkChanges>;
}

/** One row in its form. Only what is in `edits` and `links` is ever sent. */
export interface RowDraft extends Input {
  key: string;
  /** The key of the inline that it is in. */
  parent: string | undefined;
  place: Place;
  row: FormRow;
  form: Form;
  /** The stored values that were read; none for a new row, a secret or an extra field. */
  read: ReadonlyMap<string, Wire>;
  /** The initial values, which are sent with the row but do not make it a changed one. */
  start: Input;
  /** Someone added it, so it is sent even if it is left as it began. */
  wanted: boolean;
  deleted: boolean;
  moved: boolean;
  errors: ReadonlyMap<string, string>;
  /** The keys of its inlines. */
  inlines: readonly string[];
}

export function isNew({ row }: RowDraft): boolean {
  return row.id === null;
}

export function fieldOf({ form }: RowDraft, name: string): FormField | undefined {
  return form.fields.find((field) => field.name === name);
}

export function isEditable(field: FormField): boolean {
  return !field.readOnly && field.kind !== 'computed';
}

/** A checkbox has no blank state, so it starts as it is shown. */
function initialEntry(field: FormField, given: Wire | undefined): Entry | undefined {
  if (given !== undefined) return toEntry(field, given);
  if (field.widget !== 'boolean' || field.nullable || field.secret) return undefined;
  const start = field.default ? field.default.value : false;
  return typeof start === 'boolean' ? start : undefined;
}

export function draftOfRow(
  base: Pick<RowDraft, 'key' | 'parent' | 'place' | 'row' | 'form' | 'inlines'>,
): RowDraft {
  const { row, form } = base;
  const read = new Map<string, Wire>();
  const edits = new Map<string, Entry>();
  const links = new Map<string, LinkChanges>();
  for (const field of form.fields) {
    const value = own(row.values, field.name);
    if (field.kind === 'many-to-many') {
      const add = own(row.manyToMany, field.name)?.links ?? [];
      if (row.id === null && isEditable(field) && add.length > 0) links.set(field.name, { add, remove: [] });
    } else if (row.id !== null && field.kind !== 'extra') {
      if (value !== undefined) read.set(field.name, value);
    } else if (isEditable(field)) {
      const entry = initialEntry(field, value);
      if (entry !== undefined) edits.set(field.name, entry);
    }
  }
  const flags = { wanted: false, deleted: false, moved: false };
  const draft = { ...base, ...flags, read, edits, links, start: { edits, links }, errors: new Map() };
  if (row.id !== null) return draft;
  const filled = withSlugs(draft, draft, [...edits.keys()]);
  return { ...filled, start: { edits: filled.edits, links } };
}

export function readEntry(draft: RowDraft, field: FormField): Entry | undefined {
  const value = draft.read.get(field.name);
  return value === undefined ? undefined : toEntry(field, value);
}

export function entryOf(draft: RowDraft, field: FormField): Entry | undefined {
  return draft.edits.has(field.name) ? draft.edits.get(field.name) : readEntry(draft, field);
}

export function isFieldChanged({ edits, links, start }: RowDraft, name: string): boolean {
  return !sameEntry(edits.get(name), start.edits.get(name)) || links.get(name) !== start.links.get(name);
}

export function hasInput(draft: RowDraft): boolean {
  const { edits, links, start } = draft;
  if (edits === start.edits && links === start.links) return false;
  return draft.form.fields.some(({ name }) => isFieldChanged(draft, name));
}

function withItem<Value>(map: ReadonlyMap<string, Value>, name: string, value?: Value): Map<string, Value> {
  const next = new Map(map);
  if (value === undefined) next.delete(name);
  else next.set(name, value);
  return next;
}

function withOneEntry(draft: RowDraft, field: FormField, entry: Entry | undefined): RowDraft {
  const unticked = field.kind === 'extra' && entry === false && !draft.start.edits.has(field.name);
  const edit = unticked || sameEntry(entry, readEntry(draft, field)) ? undefined : entry;
  return {
    ...draft,
    edits: withItem(draft.edits, field.name, edit),
    errors: withItem(draft.errors, field.name),
  };
}

function slugOf(draft: RowDraft, { prepopulateFrom = [], maxLength }: FormField): string {
  const parts = prepopulateFrom.map((name) => {
    const source = fieldOf(draft, name);
    const entry = source && entryOf(draft, source);
    // A date gives the same slug in every language.
    return source && typeof entry === 'string' && source.widget === 'date' ? isoDate(entry) : entry;
  });
  return slugify(parts.filter((part) => typeof part === 'string').join(' '), maxLength);
}

/** A slug follows its sources for as long as it is blank or what they gave, and was never saved. */
function withSlugs(before: RowDraft, after: RowDraft, changed: readonly string[]): RowDraft {
  return after.form.fields.reduce((draft, field) => {
    if (!isEditable(field) || draft.read.get(field.name)) return draft;
    if (!field.prepopulateFrom?.some((name) => changed.includes(name))) return draft;
    const entry = entryOf(draft, field);
    if (entry && entry !== slugOf(before, field)) return draft;
    return withOneEntry(draft, field, slugOf(draft, field) || undefined);
  }, after);
}

/** Undefined, or the entry that was read, takes the edit back. */
export function withEntry(draft: RowDraft, field: FormField, entry: Entry | undefined): RowDraft {
  return withSlugs(draft, withOneEntry(draft, field, entry), [field.name]);
}

/** Sets the columns of a foreign key that the form offers. */
export function withValues(draft: RowDraft, values: Record<string, Wire>, also: FormField): RowDraft {
  return Object.entries(values).reduce((current, [name, value]) => {
    const field = fieldOf(current, name);
    const offered = field && (isEditable(field) || name === also.name);
    return offered ? withEntry(current, field, toEntry(field, value)) : current;
  }, draft);
}

export function withLinks(draft: RowDraft, name: string, changes: LinkChanges): RowDraft {
  const some = changes.add.length + changes.remove.length > 0;
  return {
    ...draft,
    links: withItem(draft.links, name, some ? changes : undefined),
    errors: withItem(draft.errors, name),
  };
}

/** Takes what someone else has stored as the value that was read, with or without the edit on top. */
export function withTheirs(draft: RowDraft, field: FormField, theirs: Wire, keepMine: boolean): RowDraft {
  const read = withItem(draft.read, field.name, theirs);
  return withOneEntry({ ...draft, read }, field, keepMine ? entryOf(draft, field) : undefined);
}

export function withoutInput(draft: RowDraft): RowDraft {
  return { ...draft, ...draft.start, errors: new Map() };
}
