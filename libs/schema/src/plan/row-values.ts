import type { Column } from '@teal/admin/migrations';
import { columnsIn, replaceColumns } from '../sql/expressions.js';
import { quoteName, quoteText } from '../sql/names.js';
import { castSql, isArrayType } from '../sql/types.js';
import type { Bound, ColumnTrack, TableTrack } from '../track/tracks.js';
import type { Planning } from './planning.js';

/** A value made from a row, in the two forms that steps need. */
export interface RowValue {
  /** For a statement on the table. */
  readonly sql: string;
  /** For a trigger, from NEW. */
  readonly inTrigger: string;
}

export function copyOf(name: string, convert: (value: string) => string = (value) => value): RowValue {
  return { sql: convert(quoteName(name)), inTrigger: convert(`NEW.${quoteName(name)}`) };
}

/** PostgreSQL does not assign text to an enum by itself. */
function asEnum(value: string, type: string): string {
  return `CAST(${value}::text AS ${type})`;
}

interface Target {
  readonly column: Column;
  readonly type: string;
  readonly side: 'base' | 'final';
}

/** The user's expression, on the columns that hold the values until contract. */
function written(
  planning: Planning,
  table: TableTrack,
  bound: Bound,
  target: Target,
  physical: (column: ColumnTrack) => string,
  own?: string,
): RowValue {
  const renamed = replaceColumns(bound.sql, (name) => {
    const column = bound.columns.get(name);
    return column && physical(column) !== name ? quoteName(physical(column)) : undefined;
  });
  const plain = `(${planning.withTypes(renamed, target.side)}${renamed.includes('--') ? '\n' : ''})`;
  const sql = target.column.enum === undefined ? plain : asEnum(plain, target.type);
  const known = [
    own,
    ...[...bound.columns.values()].map(physical),
    ...(planning.found(table)?.columns ?? []).map(({ name }) => name),
  ];
  // Only the columns that it uses: NEW.* would tie the function to a row type that later steps change.
  const row = columnsIn(renamed)
    .filter((name) => known.includes(name))
    .map((name) => `NEW.${quoteName(name)} AS ${quoteName(name)}`);
  const from = ` FROM (SELECT ${row.join(', ')}) AS ${quoteName(planning.place(table).name)}`;
  return { sql, inTrigger: row.length === 0 ? sql : `(SELECT ${sql}${from})` };
}

const baseOf = (planning: Planning, column: ColumnTrack): Target => ({
  column: column.base,
  type: planning.baseType(column),
  side: 'base',
});

/** A value for the column as blue has it, from the row as blue has it. */
export function fromBlue(planning: Planning, table: TableTrack, column: ColumnTrack, bound: Bound): RowValue {
  return written(planning, table, bound, baseOf(planning, column), ({ base }) => base.name);
}

/** A value for the column as blue has it, from the row as green has written it. */
export function fromGreen(
  planning: Planning,
  table: TableTrack,
  column: ColumnTrack,
  bound: Bound,
): RowValue {
  const physical = (each: ColumnTrack): string => {
    const { mode, now, final } = planning.layout(each);
    return each === column ? final : mode === 'converted' ? now : each.base.name;
  };
  return written(planning, table, bound, baseOf(planning, column), physical, physical(column));
}

function replaced(value: string, column: ColumnTrack): string {
  const pairs = Object.entries(column.baseEnum?.replace ?? {}).map((pair) => pair.map(quoteText));
  if (pairs.length === 0) return value;
  if (isArrayType(column.base.type))
    return pairs.reduce((sql, pair) => `array_replace(${sql}, ${pair.join(', ')})`, `${value}::text[]`);
  return `(CASE ${value}::text ${pairs.map(([from, to]) => `WHEN ${from} THEN ${to}`).join(' ')} ELSE ${value}::text END)`;
}

/** A converted column's new value. */
export function upValue(
  planning: Planning,
  table: TableTrack,
  column: ColumnTrack,
  current: Column,
): RowValue {
  const type = planning.finalType(column, current);
  const target: Target = { column: current, type, side: 'final' };
  if (column.up && column.retypedBy !== undefined)
    return written(planning, table, column.up, target, ({ base }) => base.name);
  const cast = copyOf(column.base.name, (value) =>
    column.enum ? asEnum(replaced(value, column), type) : castSql(value, column.base.type, type),
  );
  if (!column.up) return cast;
  const fill = written(planning, table, column.up, target, ({ base }) => base.name);
  return {
    sql: `coalesce(${cast.sql}, ${fill.sql})`,
    inTrigger: `coalesce(${cast.inTrigger}, ${fill.inTrigger})`,
  };
}

/** A value of the new type, as the old column would store it. */
export function castDown(planning: Planning, column: ColumnTrack, current: Column, value: string): string {
  return column.baseEnum
    ? asEnum(value, planning.baseType(column))
    : castSql(value, current.type, column.base.type);
}

/** A converted column's old value. */
export function downValue(
  planning: Planning,
  table: TableTrack,
  column: ColumnTrack,
  current: Column,
): RowValue {
  if (column.down && column.retypedBy !== undefined) return fromGreen(planning, table, column, column.down);
  return copyOf(planning.layout(column).final, (value) => castDown(planning, column, current, value));
}

export function withValue(sql: string, column: string, value: string): string {
  return replaceColumns(sql, (name) => (name === column ? `(${value})` : undefined));
}
