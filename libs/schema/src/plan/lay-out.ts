import type { Column } from '@teal/admin/migrations';
import { pathOf } from '../catalog/catalog.js';
import { columnsIn } from '../sql/expressions.js';
import { sameType, widens } from '../sql/types.js';
import { isForeignKey, isIndex, keyColumns, ruleKey, rulesOf } from '../state/rules.js';
import { type ColumnTrack, type TableTrack, trackRule } from '../track/tracks.js';
import { isRenamed, type Layout, type Planning } from './planning.js';

const byBaseName = (table: TableTrack): Map<string, ColumnTrack> =>
  new Map(table.columns.map((column) => [column.base.name, column]));

/** Indexes and constraints that were made by hand must follow a replaced column like any others. */
export function trackUnmodelledRules(planning: Planning, table: TableTrack): void {
  const found = planning.found(table);
  for (const rule of found ? rulesOf(found) : []) {
    const namesake = table.rules.find((each) => each.rule.name === rule.name);
    if (namesake && namesake.addedIn === undefined) continue;
    if (isIndex(rule) && found?.invalid.includes(rule.name)) continue;
    if (planning.isHandled(rule.name)) continue;
    const parent = planning.tracks.tables.find(
      (each) => isForeignKey(rule) && pathOf(planning.place(each)) === rule.references.table,
    );
    const track = trackRule(rule, table, parent, byBaseName);
    if ([...track.columns.values()].some(({ current }) => !current)) track.name = undefined;
    // An index that was built ahead of the migration that declares it.
    if (namesake?.name === rule.name && isIndex(rule) && ruleKey(rule) === ruleKey(namesake.rule))
      table.rules.splice(table.rules.indexOf(namesake), 1);
    table.rules.push(track);
  }
}

/** ALTER TYPE keeps a plain index on a column, but builds any other again while it holds its lock. */
function rebuildsIndex(planning: Planning, table: TableTrack, column: ColumnTrack): boolean {
  const partitioned = planning.found(table)?.leaves !== undefined;
  return table.rules.some(({ rule, columns, name }) => {
    if (
      name === undefined ||
      'check' in rule ||
      isForeignKey(rule) ||
      ![...columns.values()].includes(column)
    )
      return false;
    return (
      partitioned ||
      'exclude' in rule ||
      (isIndex(rule) && (rule.where !== undefined || keyColumns(rule).includes('')))
    );
  });
}

function layOutColumn(planning: Planning, table: TableTrack, column: ColumnTrack, current: Column): Layout {
  const { base } = column;
  const retyped = column.enum !== column.baseEnum || !sameType({ ...base, enum: current.enum }, current);
  const expressed = column.retypedBy !== undefined && column.up !== undefined;
  const inPlace =
    retyped &&
    !expressed &&
    base.collation === current.collation &&
    widens(base.type, current.type) &&
    !rebuildsIndex(planning, table, column);
  // The view of a renamed table gives green its own names for free.
  const ownName = current.name !== base.name && !isRenamed(table);
  if ((retyped && !inPlace) || expressed || (column.enum && planning.isReplaced(column.enum))) {
    const final = ownName ? current.name : planning.helper(current.name, table.base.name);
    return { mode: 'converted', widens: false, final, now: ownName || isRenamed(table) ? final : base.name };
  }
  const mode = ownName ? 'mirrored' : inPlace ? 'widened' : 'plain';
  return { mode, widens: inPlace, final: base.name, now: ownName ? current.name : base.name };
}

export function layOut(planning: Planning, table: TableTrack): void {
  if (table.name === undefined) return;
  for (const column of table.columns)
    if (column.current) planning.layouts.set(column, layOutColumn(planning, table, column, column.current));
}

export function isPartitionKey(planning: Planning, table: TableTrack, column: ColumnTrack): boolean {
  return (
    planning.found(table)?.partitionKeys.some((key) => columnsIn(key).includes(column.base.name)) ?? false
  );
}
