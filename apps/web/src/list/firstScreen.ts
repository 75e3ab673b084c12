import type { ColumnDescription, Row } from '@teal/contracts';
import { cellText } from './cellText';

/** How many of each column's longest values are taken, since the longest is not always the widest. */
const LONGEST = 2;

/**
 * The places of the rows that the first paint needs: the `visible` ones, and those with each column's
 * longest values, so that columns keep their widths when the other rows follow.
 */
export function firstScreen(
  rows: readonly Row[],
  columns: readonly Pick<ColumnDescription, 'name'>[],
  visible: number,
): Set<number> {
  const places = [...rows.keys()];
  const longest = columns.flatMap(({ name }) => {
    const lengths = rows.map((row) => cellText(row, name).length);
    return places.toSorted((a, b) => (lengths[b] ?? 0) - (lengths[a] ?? 0)).slice(0, LONGEST);
  });
  return new Set([...places.slice(0, visible), ...longest]);
}
