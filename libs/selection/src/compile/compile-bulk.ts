import { arrayLiteral, type Column, quoteName, quoteTable, type Table } from '@teal/model';
import type { Cell, Statement } from '@teal/platform';
import type { Condition } from '../condition.js';
import { Bindings } from './bindings.js';
import { columnSql, comparableSql, compileCondition } from './compile-condition.js';
import type { Written } from './compile-write.js';

/** A new value that may also be worked out from the row, as a computed column is. */
export type BulkValue = Written | { readonly from: Column };

function assignmentsSql(values: ReadonlyMap<Column, BulkValue>, alias: string, sql: Bindings): string[] {
  const valueSql = (column: Column, value: BulkValue): string => {
    if (value === null || typeof value === 'string') return sql.bind(value);
    if ('from' in value) return columnSql(alias, value.from, sql);
    return value.computed === 'now' ? 'CURRENT_TIMESTAMP' : `${columnSql(alias, column, sql)} + 1`;
  };
  return [...values].map(([column, value]) => `${quoteName(column.name)} = ${valueSql(column, value)}`);
}

export interface UpdateEach {
  readonly table: Table;
  readonly key: readonly Column[];
  readonly columns: readonly Column[];
  /** Each has the row's key, and then its new values. */
  readonly rows: readonly (readonly Cell[])[];
  /** What every row gets as well. */
  readonly shared: ReadonlyMap<Column, BulkValue>;
}

/** One statement that gives each row values of its own. It gives a row for each that it changed. */
export function compileUpdateEach({ table, key, columns, rows, shared }: UpdateEach): Statement {
  const sql = new Bindings();
  const alias = sql.alias();
  const names = [...key, ...columns].map((_, index) => `v${index}`);
  const lists = names.map(
    (_, index) => `unnest(${sql.bind(arrayLiteral(rows.map((row) => row[index] ?? null)))}::text[])`,
  );
  // A cast to the column's own type would cut a long text; storing the base type refuses it.
  const own = columns.map(
    ({ name, baseType }, index) => `${quoteName(name)} = given.v${key.length + index}::${baseType.sqlName}`,
  );
  const same = key.map(
    (column, index) =>
      `${comparableSql(alias, column, sql)} = given.v${index}::${column.type.compareAs ?? column.baseType.sqlName}`,
  );
  return sql.statement(
    `UPDATE ${quoteTable(table)} ${alias} SET ${[...own, ...assignmentsSql(shared, alias, sql)].join(', ')}
     FROM ROWS FROM (${lists.join(', ')}) given(${names.join(', ')}) WHERE ${same.join(' AND ')} RETURNING TRUE`,
  );
}

/** The text that the server would send. A cast to text differs for some types, such as boolean. */
function printedSql(alias: string, column: Column, sql: Bindings): string {
  const value = columnSql(alias, column, sql);
  return column.nullable
    ? `CASE WHEN num_nonnulls(${value}) = 1 THEN concat(${value}) END`
    : `concat(${value})`;
}

export interface ComparedUpdate {
  readonly table: Table;
  readonly key: Column;
  readonly where: Condition;
  readonly values: ReadonlyMap<Column, BulkValue>;
  /** A row that already has all these texts is left alone. Absent when every row is to be written. */
  readonly unless?: ReadonlyMap<Column, Cell>;
  /** Every column that may change, at most 500. */
  readonly compared: readonly Column[];
  /** Gives each row's label, from its new values. */
  readonly label: Column;
}

/** Gives the `WITH` steps that record a relation of `row_id`, `row_label`, `before` and `after`, and a value about them. */
export type Recorder = (
  relation: string,
  bind: (value: Cell) => string,
) => { steps: string; receipt: string };

/**
 * Changes a plain table's rows and records the differences, in one statement. It gives the keys of the rows that it
 * wrote, joined by commas, so the key must be a number or a uuid; and the recorder's receipt.
 *
 * The former values come from joining each row to its own stored version, which costs less than locking it first. A
 * row that someone changes meanwhile no longer joins, and is left to the caller. `xmin` sees to that, as older servers
 * do not test `ctid` again.
 */
export function compileComparedUpdate(update: ComparedUpdate, record: Recorder): Statement {
  const { table, key, where, values, unless, compared, label } = update;
  const sql = new Bindings();
  const [old, fresh] = [sql.alias(), sql.alias()];
  // Configured SQL may name a column without its table, so these names must be no table's own.
  const cell = (side: string, index: number): string => `"teal ${side}${index}"`;
  const texts = (alias: string, side: string): string =>
    compared.map((column, index) => `${printedSql(alias, column, sql)} AS ${cell(side, index)}`).join(', ');
  const differing = [...(unless ?? [])].map(
    ([column, text]) => `${printedSql(fresh, column, sql)} IS DISTINCT FROM ${sql.bind(text)}`,
  );
  const names = compared.map(({ name }) => `${sql.bind(name)}::text`);
  const isSame = compared.map((_, index) => `${cell('b', index)} IS NOT DISTINCT FROM ${cell('a', index)}`);
  const sameNames = `ARRAY[${names.map((name, index) => `CASE WHEN ${isSame[index]} THEN ${name} END`).join(', ')}]`;
  const side = (letter: string): string =>
    `jsonb_object(ARRAY[${names.join(', ')}], ARRAY[${names.map((_, index) => cell(letter, index)).join(', ')}])` +
    (compared.length > 1 ? ` - ${sameNames}` : '');
  const changes = `(SELECT key::text AS row_id, label AS row_label, ${side('b')} AS before, ${side('a')} AS after
    FROM changed WHERE NOT (${isSame.join(' AND ')}))`;
  const { steps, receipt } = record(changes, (value) => sql.bind(value));
  return sql.statement(
    `WITH changed AS (
       UPDATE ${quoteTable(table)} ${fresh} SET ${assignmentsSql(values, fresh, sql).join(', ')}
       FROM (SELECT ctid AS "teal place", xmin AS "teal version", ${texts(old, 'b')} FROM ${quoteTable(table)} ${old}) prior
       WHERE ${compileCondition(where, fresh, sql)}${unless ? ` AND (${differing.join(' OR ')})` : ''}
         AND prior."teal place" = ${fresh}.ctid AND prior."teal version" = ${fresh}.xmin
       RETURNING ${columnSql(fresh, key, sql)} AS key, ${columnSql(fresh, label, sql)} AS label,
         ${compared.map((_, index) => `prior.${cell('b', index)}`).join(', ')}, ${texts(fresh, 'a')}
     ), ${steps}
     SELECT (SELECT string_agg(key::text, ',') FROM changed), ${receipt}`,
  );
}
