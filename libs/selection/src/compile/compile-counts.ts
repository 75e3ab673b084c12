import { type Column, quoteTable, type Table } from '@teal/model';
import type { Statement } from '@teal/platform';
import type { Condition } from '../condition.js';
import { Bindings } from './bindings.js';
import { comparableSql, compileCondition } from './compile-condition.js';
import { type Join, leftJoin } from './compile-select.js';

/** Asks the planner how many rows match and what finding them would cost, without reading any. */
export function compileEstimate(table: Table, where: Condition): Statement {
  const sql = new Bindings();
  const alias = sql.alias();
  return sql.statement(
    `EXPLAIN (FORMAT JSON) SELECT FROM ${quoteTable(table)} ${alias} WHERE ${compileCondition(where, alias, sql)}`,
  );
}

/** Counts the rows that match, giving up at `atMost`. */
export function compileCount(table: Table, where: Condition, atMost?: number): Statement {
  const sql = new Bindings();
  const alias = sql.alias();
  const rows = `${quoteTable(table)} ${alias} WHERE ${compileCondition(where, alias, sql)}`;
  const source = atMost === undefined ? rows : `(SELECT FROM ${rows} LIMIT ${sql.bind(atMost)}) bounded`;
  return sql.statement(`SELECT count(*) FROM ${source}`);
}

/** Counts the rows that meet each of several conditions, in one pass. */
export function compileTallies(table: Table, where: Condition, conditions: readonly Condition[]): Statement {
  const sql = new Bindings();
  const alias = sql.alias();
  const tallies = conditions.map(
    (condition) => `count(*) FILTER (WHERE ${compileCondition(condition, alias, sql)})`,
  );
  return sql.statement(
    `SELECT ${tallies.join(', ')} FROM ${quoteTable(table)} ${alias} WHERE ${compileCondition(where, alias, sql)}`,
  );
}

export interface Groups {
  readonly table: Table;
  readonly where: Condition;
  /** Leads to the table of `columns`. */
  readonly hops: Join['hops'];
  readonly columns: readonly Column[];
  /** The rows' key, where the hops can repeat a row. */
  readonly distinctBy?: readonly Column[];
  readonly limit: number;
}

/** Each value of some columns and how many rows have it, the commonest first. */
export function compileGroups({ table, where, hops, columns, distinctBy, limit }: Groups): Statement {
  const sql = new Bindings();
  const alias = sql.alias();
  const from = [`${quoteTable(table)} ${alias}`];
  const end = leftJoin(from, alias, hops, sql);
  const values = columns.map((column) => comparableSql(end, column, sql));
  const places = columns.map((_, index) => index + 1).join(', ');
  const count = distinctBy
    ? `count(DISTINCT (${distinctBy.map((column) => comparableSql(alias, column, sql)).join(', ')}))`
    : 'count(*)';
  return sql.statement(
    `SELECT ${values.join(', ')}, ${count} FROM ${from.join(' ')} WHERE ${compileCondition(where, alias, sql)} GROUP BY ${places} ORDER BY ${columns.length + 1} DESC, ${places} LIMIT ${sql.bind(limit)}`,
  );
}

/** The different values of a column, in order. With `sample`, only among that many rows. */
export function compileDistinct(
  table: Table,
  where: Condition,
  column: Column,
  limits: { values: number; sample?: number },
): Statement {
  const sql = new Bindings();
  const alias = sql.alias();
  const rows = `SELECT ${comparableSql(alias, column, sql)} AS value FROM ${quoteTable(table)} ${alias} WHERE ${compileCondition(where, alias, sql)}`;
  const sample = limits.sample === undefined ? '' : ` LIMIT ${sql.bind(limits.sample)}`;
  return sql.statement(
    `SELECT DISTINCT value FROM (${rows}${sample}) found WHERE value IS NOT NULL ORDER BY 1 LIMIT ${sql.bind(limits.values)}`,
  );
}
