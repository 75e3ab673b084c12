import { type Column, columnsOf, type Field, type StoredRow } from '@teal/model';
import { asSqlError, type Cell, isDataError, type Session } from '@teal/platform';
import { columnsTested, compileTestsOf, type Condition, isEveryRow } from '@teal/selection';
import type { ModelAdmin } from '@teal/site';
import type { Access } from './access.js';

/** A row as it once was: PostgreSQL's own text by column name. */
export type Snapshot = Readonly<Record<string, Cell>>;

/** A snapshot with a value that its column can no longer hold meets no test. */
async function runTests(
  session: Session,
  columns: readonly Column[],
  rows: readonly StoredRow[],
  tests: readonly Condition[],
): Promise<Cell[][]> {
  const tuples = rows.map((row) => columns.map((column) => row.get(column) ?? null));
  try {
    return await session.attempt(() => session.cells(compileTestsOf(columns, tuples, tests)));
  } catch (error) {
    if (!isDataError(asSqlError(error))) throw error;
    if (rows.length === 1) return [[]];
    const half = rows.length >> 1;
    const first = await runTests(session, columns, rows.slice(0, half), tests);
    return [...first, ...(await runTests(session, columns, rows.slice(half), tests))];
  }
}

/**
 * Judges rows that need not be in their table by the person's row rules. Each comes back as a row that `access.can`
 * and `access.shows` take, or undefined if it is outside the rules. A rule is not met by a snapshot that lacks a column
 * which it reads, and one that crosses a relation sees the related rows as they are now.
 */
export async function judgeSnapshots(
  session: Session,
  access: Access,
  admin: ModelAdmin,
  snapshots: readonly Snapshot[],
): Promise<(StoredRow | undefined)[]> {
  const fields: Field[] = [...admin.model.fields.values()];
  const rows = snapshots.map((snapshot) => {
    const stored = fields.filter(({ column }) => Object.hasOwn(snapshot, column.name));
    return new Map(stored.map(({ column }) => [column, snapshot[column.name] ?? null]));
  });
  const grants = access.grants(admin);
  const marked = grants.all.flatMap(({ mark, rows: test }) => (mark ? { mark, test } : []));
  const queryset = await access.queryset(admin);
  const tests = [queryset, ...marked.map(({ test }) => test)];
  const answers =
    rows.length === 0 || tests.every(isEveryRow)
      ? undefined
      : await runTests(session, columnsOf(fields), rows, tests);

  const needs = tests.map(columnsTested);
  return rows.map((row, place) => {
    const meets = (index: number): boolean =>
      !answers ||
      (answers[place]?.[index] === 't' && (needs[index] ?? []).every((column) => row.has(column)));
    for (const [index, { mark }] of marked.entries()) row.set(mark, meets(index + 1) ? 't' : null);
    return meets(0) && (admin.host !== undefined || grants.holds('view', row)) ? row : undefined;
  });
}
