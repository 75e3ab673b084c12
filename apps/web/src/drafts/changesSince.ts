import type { InlineEdit } from '@teal/contracts';
import { own } from '../api/own';
import type { RowChanges } from './changes';

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

const isLinkEdit = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function addsInlineRows({ inlines = {} }: Pick<InlineEdit, 'inlines'>): boolean {
  return Object.values(inlines)
    .flat()
    .some((edit) => edit.id === undefined || addsInlineRows(edit));
}

/**
 * What is left of `now` once `saved` has gone through and left the row with the values `stored`. Undefined where that
 * cannot be told: an edit was taken back, or links or inline rows that were saved have been changed again.
 */
export function changesSince(
  saved: RowChanges,
  now: RowChanges,
  stored: Readonly<Record<string, unknown>>,
): RowChanges | undefined {
  const [savedInlines, inlines] = [saved.inlines ?? {}, now.inlines ?? {}];
  const isSuperseded = ([name, value]: [string, unknown]): boolean =>
    isLinkEdit(value) ? same(value, own(now.values, name)) : Object.hasOwn(now.values, name);
  if (
    !Object.entries(saved.values).every(isSuperseded) ||
    !Object.entries(savedInlines).every(([name, edits]) => same(edits, own(inlines, name)))
  )
    return undefined;

  const values = Object.entries(now.values).filter(([name, value]) => !same(value, own(saved.values, name)));
  const was = values.flatMap(([name]) => {
    const read = own(now.was ?? {}, name);
    // A value that was read after the save, as when settling a conflict, is newer than `stored`.
    const seen = same(read, own(saved.was ?? {}, name)) ? own(stored, name) : read;
    return seen === undefined ? [] : [[name, seen] as const];
  });
  return {
    values: Object.fromEntries(values),
    was: Object.fromEntries(was),
    inlines: Object.fromEntries(
      Object.entries(inlines).filter(([name]) => !Object.hasOwn(savedInlines, name)),
    ),
  };
}
