import type { ActionDetail, FormField, Wire } from '@teal/contracts';
import { own } from '../api/own';
import { type Entry, isText, toEntry, toWire } from '../widgets/entry';

/** The form's inputs by field. Undefined is blank. Of an update's columns, it holds just those to change. */
export type Entries = ReadonlyMap<string, Entry | undefined>;

export function initialEntries({ kind, form, initial }: ActionDetail): Entries {
  const fields = form.fields.filter((field) => kind !== 'update' || field.kind === 'extra');
  return new Map(
    fields.map((field) => {
      const value = own(initial, field.name) ?? null;
      return [field.name, value === null ? undefined : toEntry(field, value)];
    }),
  );
}

export function isComplete({ kind, form }: ActionDetail, entries: Entries): boolean {
  return kind !== 'update' || form.fields.some((field) => field.kind === 'column' && entries.has(field.name));
}

function blankOf(field: FormField): Wire {
  return field.kind === 'column' && !field.nullable && isText(field) ? '' : null;
}

export function paramsOf({ kind, form }: ActionDetail, entries: Entries): Record<string, unknown> {
  const values = Object.fromEntries(
    form.fields
      .filter(({ name }) => entries.has(name))
      .map((field) => {
        const entry = entries.get(field.name);
        return [field.name, entry === undefined ? blankOf(field) : toWire(field, entry)];
      }),
  );
  return kind === 'update' ? { values } : values;
}
