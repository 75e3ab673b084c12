import { type Column, quoteName, quoteTable, type Table } from '@teal/model';
import type { Cell, Statement } from '@teal/platform';
import type { Condition } from '../condition.js';
import { Bindings } from './bindings.js';
import { compileCondition } from './compile-condition.js';

/** A value to store: text, NULL, or one that the database works out. */
export type Written = Cell | { readonly computed: 'now' | 'increment' };

function valueSql(column: Column, value: Written, sql: Bindings): string {
  if (value === null || typeof value === 'string') return sql.bind(value);
  return value.computed === 'now' ? 'CURRENT_TIMESTAMP' : `${quoteName(column.name)} + 1`;
}

function returningSql(alias: string, columns: readonly Column[]): string {
  return `RETURNING ${columns.map((column) => `${alias}.${quoteName(column.name)}`).join(', ') || 'TRUE'}`;
}

export function compileInsert(
  table: Table,
  values: ReadonlyMap<Column, Written>,
  returning: readonly Column[],
): Statement {
  const sql = new Bindings();
  const alias = sql.alias();
  const names = [...values.keys()].map((column) => quoteName(column.name));
  const row = [...values].map(([column, value]) => valueSql(column, value, sql));
  const content = values.size === 0 ? 'DEFAULT VALUES' : `(${names.join(', ')}) VALUES (${row.join(', ')})`;
  return sql.statement(
    `INSERT INTO ${quoteTable(table)} AS ${alias} ${content} ${returningSql(alias, returning)}`,
  );
}

export function compileUpdate(
  table: Table,
  where: Condition,
  values: ReadonlyMap<Column, Written>,
  returning: readonly Column[],
): Statement {
  const sql = new Bindings();
  const alias = sql.alias();
  const changes = [...values].map(
    ([column, value]) => `${quoteName(column.name)} = ${valueSql(column, value, sql)}`,
  );
  return sql.statement(
    `UPDATE ${quoteTable(table)} ${alias} SET ${changes.join(', ')} WHERE ${compileCondition(where, alias, sql)} ${returningSql(alias, returning)}`,
  );
}

export function compileDelete(table: Table, where: Condition, returning: readonly Column[]): Statement {
  const sql = new Bindings();
  const alias = sql.alias();
  return sql.statement(
    `DELETE FROM ${quoteTable(table)} ${alias} WHERE ${compileCondition(where, alias, sql)} ${returningSql(alias, returning)}`,
  );
}

/** Has PostgreSQL read a value as a column's type. The type's name comes from the catalog, already quoted. */
export function compileTypeCheck(column: Column, text: string): Statement {
  const sql = new Bindings();
  const { name, widget } = column.type;
  if (widget !== 'code') return sql.statement(`SELECT ${sql.bind(text)}::${name}`);
  // A cast pads or cuts some types, such as bit(n), where storing the value would fail.
  return sql.statement(
    `SELECT value FROM json_to_record(${sql.bind(JSON.stringify({ value: text }))}) given(value ${name})`,
  );
}
