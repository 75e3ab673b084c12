import type { Assignment, Field, StoredRow } from '@teal/model';

function ownerOf(object: object, path: readonly string[]): unknown {
  return path.reduce<unknown>((held, name) => Reflect.get(Object(held) as object, name), object);
}

/**
 * Fills a map with each of the fields that code assigns on a row's object, at its stored value. A comparison would miss
 * the assignment of a value that is already there, and so let the outcome tell what a hidden field holds.
 */
export function watchAssignments(
  object: object,
  row: StoredRow,
  fields: readonly Field[],
): ReadonlyMap<Field, Assignment> {
  const assigned = new Map<Field, Assignment>();
  for (const field of fields) {
    const path = field.name.split('.');
    const [owner, name] = Object.hasOwn(object, field.name)
      ? [object, field.name]
      : [ownerOf(object, path.slice(0, -1)), path.at(-1) ?? ''];
    const present = Object.getOwnPropertyDescriptor(Object(owner), name);
    if (!present?.writable) continue;
    let value: unknown = present.value;
    Object.defineProperty(owner, name, {
      get: () => value,
      set(next: unknown) {
        value = next;
        assigned.set(field, { text: row.get(field.column) ?? null });
      },
    });
  }
  return assigned;
}
