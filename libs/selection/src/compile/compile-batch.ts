import { arrayLiteral, type Column, quoteName, quoteTable, type Table } from '@teal/model';
import type { Cell, Statement } from '@teal/platform';
import type { Condition } from '../condition.js';
import { Bindings } from './bindings.js';
import { columnSql, comparableSql, compileCondition } from './compile-condition.js';
import type { Select } from './compile-select.js';
import type { Written } from './compile-write.js';

// Statements for many rows that each have values of their own.

const listSql = (alias: string, columns: readonly Column[]): string[] =>
  columns.map((column) => `${alias}.${quoteName(column.name)}`);

/** Tuples as a table `given`, whose `place` counts from 1. */
function givenSql(width: number, tuples: readonly (readonly Cell[])[], sql: Bindings): string {
  const indexes = Array.from({ length: width }, (_, index) => index);
  const lists = indexes.map((index) => sql.bind(arrayLiteral(tuples.map((tuple) => tuple[index] ?? null))));
  const names = indexes.map((index) => `v${index}`);
  return `ROWS FROM (${lists.map((list) => `unnest(${list}::text[])`).join(', ')}) WITH ORDINALITY given(${names.join(', ')}, place)`;
}

function matchSql(alias: string, columns: readonly Column[], sql: Bindings): string {
  const tests = columns.map(
    (column, index) =>
      `${comparableSql(alias, column, sql)} = given.v${index}::${column.type.compareAs ?? column.baseType.sqlName}`,
  );
  return tests.join(' AND ');
}

export interface Lookup extends Pick<Select, 'table' | 'where' | 'lock' | 'limit'> {
  readonly columns: readonly Column[];
  readonly tuples: readonly (readonly Cell[])[];
  readonly outputs: readonly Column[];
}

/** Gives each match behind its tuple's place, since only PostgreSQL knows which texts are one value. */
export function compileLookup({ table, columns, tuples, where, outputs, lock, limit }: Lookup): Statement {
  const sql = new Bindings();
  const alias = sql.alias();
  return sql.statement(
    `SELECT ${['given.place', ...outputs.map((column) => columnSql(alias, column, sql))].join(', ')} FROM ${givenSql(columns.length, tuples, sql)}
     JOIN ${quoteTable(table)} ${alias} ON ${matchSql(alias, columns, sql)} WHERE ${compileCondition(where, alias, sql)}
     LIMIT ${sql.bind(limit)}${lock ? ` FOR ${lock} OF ${alias}` : ''}`,
  );
}

/** Tests rows that are given as values, and need not be in their table. Gives each row's answers, in order. */
export function compileTestsOf(
  columns: readonly Column[],
  tuples: readonly (readonly Cell[])[],
  tests: readonly Condition[],
): Statement {
  const sql = new Bindings();
  const alias = sql.alias();
  const typed = columns.map(
    ({ name, baseType }, index) => `given.v${index}::${baseType.sqlName} AS ${quoteName(name)}`,
  );
  return sql.statement(
    `SELECT ${tests.map((test) => compileCondition(test, alias, sql)).join(', ')}
     FROM (SELECT given.place AS "teal place", ${typed.join(', ')} FROM ${givenSql(columns.length, tuples, sql)}) ${alias}
     ORDER BY "teal place"`,
  );
}

/** A column that a row leaves out takes its default. The rows come back in the order given. */
export function compileInsertAll(
  table: Table,
  rows: readonly ReadonlyMap<Column, Written>[],
  returning: readonly Column[],
): Statement {
  const sql = new Bindings();
  const alias = sql.alias();
  const named = new Set<Column>();
  for (const row of rows) for (const column of row.keys()) named.add(column);
  const columns = [...named];
  const into = `INSERT INTO ${quoteTable(table)} AS ${alias}`;
  const back = `RETURNING ${listSql(alias, returning).join(', ')}`;
  if (columns.length === 0)
    return sql.statement(`${into} SELECT FROM generate_series(1, ${sql.bind(rows.length)}::int) ${back}`);
  const valueSql = (value: Written | undefined): string =>
    value === undefined
      ? 'DEFAULT'
      : value === null || typeof value === 'string'
        ? sql.bind(value)
        : 'CURRENT_TIMESTAMP';
  const values = rows.map((row) => `(${columns.map((column) => valueSql(row.get(column))).join(', ')})`);
  const overriding = columns.some(({ generated }) => generated) ? ' OVERRIDING SYSTEM VALUE' : '';
  return sql.statement(
    `${into} (${columns.map(({ name }) => quoteName(name)).join(', ')})${overriding} VALUES ${values.join(', ')} ${back}`,
  );
}
