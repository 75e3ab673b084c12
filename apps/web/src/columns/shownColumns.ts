import type { ColumnDescription } from '@teal/contracts';

/** The columns with these names, in their order, or the model's own when there are none. */
export function shownColumns(
  all: readonly ColumnDescription[],
  names: readonly string[],
): ColumnDescription[] {
  const columns =
    names.length === 0
      ? all.filter(({ shown }) => shown)
      : [...new Set(names)].flatMap((name) => all.find((column) => column.name === name) ?? []);
  // Hiding the column that opens a row must not shut the way to it.
  const shut = all.some(({ opensRow }) => opensRow) && !columns.some(({ opensRow }) => opensRow);
  return columns.map((column, index) => (shut && index === 0 ? { ...column, opensRow: true } : column));
}
