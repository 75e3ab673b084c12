/** Entries of `o`, such as `-created_at`. A column's `sort` is the entry that puts it in ascending order. */
export type Ordering = readonly string[];

function reversed(entry: string): string {
  return entry.startsWith('-') ? entry.slice(1) : `-${entry}`;
}

export function placeOf(ordering: Ordering, sort: string): number {
  return ordering.findIndex((entry) => entry === sort || entry === reversed(sort));
}

/** By this column alone: ascending at first, and turned round if it leads already. */
export function sortedBy(ordering: Ordering, sort: string): Ordering {
  return [ordering[0] === sort ? reversed(sort) : sort];
}

/** By this column after the others, or turned round in its place if it is among them. */
export function alsoSortedBy(ordering: Ordering, sort: string): Ordering {
  const place = placeOf(ordering, sort);
  return place < 0
    ? [...ordering, sort]
    : ordering.map((entry, index) => (index === place ? reversed(entry) : entry));
}

export function notSortedBy(ordering: Ordering, sort: string): Ordering {
  const place = placeOf(ordering, sort);
  return ordering.filter((_, index) => index !== place);
}
