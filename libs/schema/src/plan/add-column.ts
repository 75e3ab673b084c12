import { collateSql, columnSql, commentSql, defaultSql, dropColumnSql } from '../sql/definitions.js';
import { functionsIn } from '../sql/expressions.js';
import { quoteName, quoteTable, quoteText, sequenceName } from '../sql/names.js';
import type { ColumnTrack, TableTrack } from '../track/tracks.js';
import { fillNulls } from './backfills.js';
import { label, type Planning } from './planning.js';
import { fromBlue } from './row-values.js';
import { locks, sqlStep } from './step-list.js';
import { assignOrNull, changed, field, ifThen, omission, probeSql, syncTrigger } from './sync-triggers.js';

/** Words of SQL's own that look like calls. */
const SYNTAX = [
  'cast',
  'coalesce',
  'nullif',
  'greatest',
  'least',
  'row',
  'trim',
  'varying',
  'interval',
  'current_timestamp',
  'localtimestamp',
];

/** Whether each row gets a value of its own. A function that is not there yet is taken to be volatile. */
export function isVolatile(planning: Planning, sql: string): boolean {
  return functionsIn(sql).some(
    (name) => !SYNTAX.includes(name) && !planning.catalog.steadyFunctions.includes(name),
  );
}

/** Whether one statement adds the column as declared: PostgreSQL then stores the default once, and rewrites no row. */
function addsWhole(planning: Planning, table: TableTrack, { base, fill }: ColumnTrack): boolean {
  if (table.createdIn !== undefined && (base.generated ?? base.computed) !== undefined) return true;
  if (fill || base.generated) return false;
  return base.default === undefined ? base.nullable === true : !isVolatile(planning, base.default);
}

/** Whether the database holds the column to NOT NULL when expand begins to change it. */
export function startsNotNull(planning: Planning, table: TableTrack, column: ColumnTrack): boolean {
  return !column.base.nullable && (column.addedIn === undefined || addsWhole(planning, table, column));
}

export function addBareColumnSql(planning: Planning, table: TableTrack, name: string, type: string): string {
  planning.exceptions.add(starException(table));
  return `ALTER TABLE ${quoteTable(planning.place(table))} ADD COLUMN ${quoteName(name)} ${type}`;
}

export function starException(table: TableTrack): string {
  return `The columns of ${table.base.name} change, so a prepared SELECT * on it fails with "cached plan must not change result type" until it is prepared again. TypeORM names its columns and is not affected.`;
}

function numbering(
  planning: Planning,
  table: TableTrack,
  name: string,
  type: string,
): { statements: string[]; value: string } {
  const place = planning.place(table);
  const sequence = quoteTable({ ...place, name: sequenceName(place.name, name) });
  const inserters = (planning.found(table)?.grants ?? []).filter(({ privilege }) => privilege === 'INSERT');
  return {
    statements: [
      `CREATE SEQUENCE ${sequence} AS ${type} OWNED BY ${quoteTable(place)}.${quoteName(name)}`,
      ...[...new Set(inserters.map(({ role }) => role))].map(
        (role) => `GRANT USAGE ON SEQUENCE ${sequence} TO ${role}`,
      ),
    ],
    value: `nextval(${quoteText(sequence)})`,
  };
}

/** Fills the column in what blue writes. Blue alone writes a column that is being removed, so the value follows those. */
function fillTrigger(
  planning: Planning,
  table: TableTrack,
  column: ColumnTrack,
  value: string,
): { create: string[]; drop: readonly string[] } {
  const { name, nullable } = column.base;
  const place = planning.place(table);
  const left =
    nullable || column.current?.nullable
      ? omission(planning, table, name, planning.baseType(column))
      : undefined;
  const sources = [...(column.fill?.columns.values() ?? [])]
    .filter(({ current }) => !current)
    .map(({ base }) => changed(base.name));
  const stale =
    sources.length > 0 ? ` OR TG_OP = 'UPDATE' AND NOT ${changed(name)} AND (${sources.join(' OR ')})` : '';
  const unset = left ? `TG_OP = 'INSERT' AND ${left.happened}` : `${field(name)} IS NULL`;
  const lines = [...ifThen(unset + stale, assignOrNull(name, value)), ...(left ? [left.reset] : [])];
  const { create, drop } = syncTrigger(planning, table, column, 'last', lines);
  if (!left) return { create: [...create], drop };
  if (column.current?.default === undefined)
    planning.swaps.add(table, 'triggers', [defaultSql(place, name, undefined)]);
  return { create: [defaultSql(place, name, left.default), ...create], drop };
}

export function addColumn(planning: Planning, table: TableTrack, column: ColumnTrack, segment: number): void {
  const { base } = column;
  const place = planning.place(table);
  const type = planning.baseType(column);
  const declared = base.default === undefined ? undefined : planning.withTypes(base.default, 'base');
  const statements: string[] = [];
  const undo: string[] = [];
  if (addsWhole(planning, table, column)) {
    if (table.createdIn === undefined) planning.exceptions.add(starException(table));
    statements.push(
      `ALTER TABLE ${quoteTable(place)} ADD COLUMN ${columnSql({ ...base, default: declared }, type)}`,
    );
  } else {
    const numbered = base.generated ? numbering(planning, table, base.name, type) : undefined;
    const own = numbered?.value ?? declared;
    const fill = column.fill && fromBlue(planning, table, column, column.fill);
    statements.push(
      addBareColumnSql(planning, table, base.name, type + collateSql(base)),
      ...(numbered?.statements ?? []),
    );
    if (fill) statements.push(probeSql(planning, table, base.name, fill.sql));
    if (own !== undefined) statements.push(defaultSql(place, base.name, own));
    else if (fill) {
      const trigger = fillTrigger(planning, table, column, fill.inTrigger);
      statements.push(...trigger.create);
      undo.push(...trigger.drop);
    }
    const value = fill?.sql ?? own;
    if (value === undefined && table.createdIn === undefined)
      planning.exceptions.add(
        `${label(table, column)} has no default or fill, so it is NULL in blue's rows, and finish waits until none is.`,
      );
    if (value !== undefined)
      for (const step of fillNulls(planning, table, column, value))
        planning.steps.start('fills', segment, step);
  }
  if (base.comment !== undefined) statements.push(commentSql(place, base.name, base.comment));
  const lock = locks('ACCESS EXCLUSIVE', place);
  planning.steps.start('columns', segment, sqlStep(`Add column ${label(table, column)}`, lock, statements), [
    sqlStep(`Drop column ${label(table, column)}`, lock, [...undo, dropColumnSql(place, base.name)]),
  ]);
  if (table.createdIn === undefined) planning.greenOnly.push({ table: place, column: base.name });
}
