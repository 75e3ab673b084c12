import type { Sql } from '@teal/admin';
import { arrayLiteral, type Column, quoteName, quoteTable, type Table } from '@teal/model';
import type { Cell, Statement } from '@teal/platform';
import type { Condition } from '../condition.js';
import { configuredSql } from '../expression.js';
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
  const overriding = [...values.keys()].some(({ generated }) => generated) ? ' OVERRIDING SYSTEM VALUE' : '';
  const content =
    values.size === 0 ? 'DEFAULT VALUES' : `(${names.join(', ')})${overriding} VALUES (${row.join(', ')})`;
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

/** Has PostgreSQL read values as a column's type. The type's name comes from the catalog, already quoted. */
export function compileTypeCheck(column: Column, texts: readonly string[]): Statement {
  const sql = new Bindings();
  const { name, widget } = column.type;
  if (widget !== 'code')
    return sql.statement(
      `SELECT count(value::${name}) FROM unnest(${sql.bind(arrayLiteral(texts))}::text[]) value`,
    );
  // A cast pads or cuts some types, such as bit(n), where storing the value would fail.
  const rows = sql.bind(JSON.stringify(texts.map((value) => ({ value }))));
  return sql.statement(`SELECT count(value) FROM json_to_recordset(${rows}) given(value ${name})`);
}

/** Gives a row if these values would break a check. The condition comes from the catalog. */
export function compileCheckTest(condition: string, values: ReadonlyMap<Column, Cell>): Statement {
  const sql = new Bindings();
  const row = [...values].map(
    ([{ name, type }, text]) => `${sql.bind(text)}::${type.name} AS ${quoteName(name)}`,
  );
  return sql.statement(`SELECT FROM (SELECT ${row.join(', ')}) given WHERE (${condition}) IS FALSE`);
}

/** A whole statement that a hook wrote with the `sql` tag. */
export function compileConfigured(statement: Sql): Statement {
  const sql = new Bindings();
  const { parts } = configuredSql({ label: 'a hook', fields: new Map() }, statement);
  return sql.statement(
    parts
      .map((part) => (typeof part === 'string' ? part : 'value' in part ? sql.bind(part.value) : ''))
      .join(''),
  );
}
