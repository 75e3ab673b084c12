import type { FieldDescription, Link, ModelDescription, RowDetail, Wire } from '@teal/contracts';
import { type Entry, isText, sameEntry, toEntry, toWire } from '../widgets/entry';

export interface LinkChanges {
  add: readonly Link[];
  remove: readonly Link[];
}

/** A form's state. Only what is in `edits` and `links` is ever sent. */
export interface Draft {
  /** The values that were read; none for a new row or a secret. */
  read: ReadonlyMap<string, Wire>;
  edits: ReadonlyMap<string, Entry>;
  links: ReadonlyMap<string, LinkChanges>;
}

export function draftOfRow(row: RowDetail): Draft {
  return { read: new Map(Object.entries(row.values)), edits: new Map(), links: new Map() };
}

/** A new row starts from the values in the address. A checkbox has no blank state, so it starts as shown. */
export function draftOfNewRow(fields: readonly FieldDescription[], initial: URLSearchParams): Draft {
  const edits = new Map<string, Entry>();
  for (const field of fields) {
    const given = field.secret ? null : initial.get(field.name);
    if (given !== null) edits.set(field.name, toEntry(field, given));
    else if (field.widget === 'boolean' && !field.nullable && !field.secret) {
      const start = field.default ? field.default.value : false;
      if (typeof start === 'boolean') edits.set(field.name, start);
    }
  }
  return { read: new Map(), edits, links: new Map() };
}

export function readEntry(draft: Draft, field: FieldDescription): Entry | undefined {
  const value = draft.read.get(field.name);
  return value === undefined ? undefined : toEntry(field, value);
}

export function entryOf(draft: Draft, field: FieldDescription): Entry | undefined {
  return draft.edits.has(field.name) ? draft.edits.get(field.name) : readEntry(draft, field);
}

/** What emptying an input means. Text that was NULL goes back to NULL; other text becomes empty text. */
export function clearedEntry(draft: Draft, field: FieldDescription): Entry | undefined {
  const read = draft.read.get(field.name);
  if (read === undefined) return undefined;
  return isText(field) && read !== null && field.target === undefined ? '' : null;
}

/** Undefined, or the entry that was read, takes the edit back. */
export function withEntry(draft: Draft, field: FieldDescription, entry: Entry | undefined): Draft {
  const edits = new Map(draft.edits);
  if (entry === undefined || sameEntry(entry, readEntry(draft, field))) edits.delete(field.name);
  else edits.set(field.name, entry);
  return { ...draft, edits };
}

export function withLinks(draft: Draft, name: string, changes: LinkChanges): Draft {
  const links = new Map(draft.links);
  if (changes.add.length + changes.remove.length === 0) links.delete(name);
  else links.set(name, changes);
  return { ...draft, links };
}

export function changesOf(
  model: ModelDescription,
  draft: Draft,
): Record<'values' | 'was', Record<string, unknown>> {
  const values: [string, unknown][] = [];
  const was: [string, Wire][] = [];
  for (const field of model.fields) {
    const entry = draft.edits.get(field.name);
    if (entry === undefined) continue;
    const read = draft.read.get(field.name);
    values.push([field.name, toWire(field, entry, read)]);
    if (read !== undefined) was.push([field.name, read]);
  }
  for (const [name, { add, remove }] of draft.links) {
    values.push([name, { add: add.map(({ id }) => id), remove: remove.map(({ id }) => id) }]);
  }
  return { values: Object.fromEntries(values), was: Object.fromEntries(was) };
}
