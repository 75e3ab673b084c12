import type { DatabaseOperation, SchemaOperation } from '@teal/admin/migrations';
import { mentions } from '../sql/expressions.js';
import { isHandWritten } from '../state/replay.js';
import { locate } from '../state/state.js';
import type { ColumnTrack, TableTrack, Tracks } from './tracks.js';

/** An operation needs something that happens only when an earlier one contracts. */
export class MustWait extends Error {}

const DEFINES =
  /\b(create\s+(or\s+replace\s+)?(unique\s+)?(index|view|materialized|trigger|policy|statistics)|alter\s+table|comment\s+on|grant)\b/i;

const says = (sql: string, ...names: (string | undefined)[]): boolean =>
  names.some((name) => name !== undefined && mentions(sql, locate(name, '').name));

function subjectsOf(operation: SchemaOperation): string[] {
  return [
    'table' in operation ? operation.table : operation.name,
    ...('to' in operation ? [operation.to] : []),
  ];
}

/** The planner cannot see into hand-written operations, so it goes by the names in them, and else by caution. */
export function checkAgainstHandWritten(
  tracks: Tracks,
  operation: DatabaseOperation,
  migration: string,
): void {
  if (isHandWritten(operation) && operation.phase === 'contract') return;
  for (const { operation: earlier, migration: other } of tracks.handWritten) {
    if (other === migration || earlier.phase === 'expand') continue;
    if (isHandWritten(operation) || earlier.kind === 'runCode' || says(earlier.sql, ...subjectsOf(operation)))
      throw new MustWait(`it may rely on the ${earlier.kind} that ${other} runs in its contract phase`);
  }
  if (!isHandWritten(operation)) return;
  const sql = operation.kind === 'runSql' ? operation.sql : undefined;
  // What hand-written SQL built on a stand-in for a column or table would be dropped with the stand-in.
  const pending = (by: string | undefined): boolean =>
    by !== undefined && (by !== migration || DEFINES.test(sql ?? ''));
  const wait = (name: string): MustWait =>
    new MustWait(`its ${operation.kind} may need "${name}" as it is after contract`);
  for (const type of tracks.enums)
    if (pending(type.pendingBy) && (sql === undefined || says(sql, type.base.name, type.name)))
      throw wait(type.base.name);
  for (const table of tracks.tables) {
    if (sql !== undefined && !says(sql, table.base.name, table.name)) continue;
    if (sql !== undefined && table.name !== undefined && pending(table.pendingBy)) throw wait(table.name);
    for (const { current, pendingBy, retypedBy, enum: type } of table.columns) {
      const by =
        sql === undefined
          ? retypedBy
          : (pendingBy ?? (type?.alteredIn === undefined ? undefined : type.pendingBy));
      if (current && pending(by) && (sql === undefined || mentions(sql, current.name)))
        throw wait(`${table.base.name}.${current.name}`);
    }
  }
}

/** The catalog, which says what must follow a replaced column, is read before any of the rollout has run. */
export function checkNothingBuiltOn(tracks: Tracks, table: TableTrack, column: ColumnTrack): void {
  for (const { operation, migration } of tracks.handWritten) {
    if (operation.kind !== 'runSql' || operation.phase !== 'expand' || !DEFINES.test(operation.sql)) continue;
    if (says(operation.sql, table.base.name) && mentions(operation.sql, column.base.name))
      throw new MustWait(
        `the runSql of ${migration} builds on "${table.base.name}.${column.base.name}", which it replaces`,
      );
  }
}
