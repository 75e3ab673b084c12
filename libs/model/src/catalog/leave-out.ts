import type { ColumnRow, ConstraintRow, TableRow, UniqueIndexRow } from './queries.js';

/** Whether to leave out a table, or with `column` one of its columns. */
export type Hides = (table: { readonly schema: string; readonly name: string }, column?: string) => boolean;

interface CatalogRows {
  readonly tableRows: TableRow[];
  readonly columnRows: ColumnRow[];
  readonly constraintRows: ConstraintRow[];
  readonly indexRows: UniqueIndexRow[];
}

/** A constraint goes with any of its columns: what remained of it would claim more than is true. */
export function leaveOut(hides: Hides, rows: CatalogRows): CatalogRows {
  const tables = new Map(rows.tableRows.map((row) => [row.oid, row]));
  const shown = (oid: number | null, columns: readonly string[]): boolean => {
    const table = tables.get(oid ?? 0);
    return !table || !columns.some((column) => hides(table, column));
  };
  return {
    tableRows: rows.tableRows.filter((row) => !hides(row)),
    columnRows: rows.columnRows.filter((row) => shown(row.table, [row.name])),
    constraintRows: rows.constraintRows.filter(
      (row) => shown(row.table, row.columns) && shown(row.target, row.targetColumns),
    ),
    indexRows: rows.indexRows.filter((row) => shown(row.table, [...row.columns, ...row.mentioned])),
  };
}
