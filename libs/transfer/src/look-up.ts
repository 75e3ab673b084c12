import type { Column, StoredRow } from '@teal/model';
import type { Cell, Session } from '@teal/platform';
import { compileLookup, type Lookup } from '@teal/selection';

/** Makes rows of a statement's results, whose first `skipped` cells are something else. */
export function rowReader(
  columns: readonly Column[],
  skipped: number,
): (cells: readonly Cell[]) => StoredRow {
  const places = new Map(columns.map((column, index) => [column, index + skipped]));
  return (cells) => ({ get: (column) => cells[places.get(column) ?? -1] });
}

/**
 * For each tuple, the rows that have its values. By default no more than two: enough to tell that a value names no
 * single row, however many share it.
 */
export async function lookUp(
  session: Session,
  { most = 2, ...lookup }: Omit<Lookup, 'limit'> & { readonly most?: number },
): Promise<StoredRow[][]> {
  const read = rowReader(lookup.outputs, 1);
  const found = lookup.tuples.map((): StoredRow[] => []);
  let open = lookup.tuples.flatMap((tuple, index) => (tuple.includes(null) ? [] : index));
  while (open.length > 0) {
    const limit = Math.min(most * open.length + 1, Number.MAX_SAFE_INTEGER);
    const tuples = open.map((index) => lookup.tuples[index] ?? []);
    for (const index of open) found[index] = [];
    const results = await session.cells(compileLookup({ ...lookup, tuples, limit }));
    for (const cells of results) found[open[Number(cells[0]) - 1] ?? -1]?.push(read(cells));
    // Where the limit cut the result short, some tuple has had enough, and the others are asked again.
    open = results.length < limit ? [] : open.filter((index) => (found[index]?.length ?? 0) < most);
  }
  return found;
}
