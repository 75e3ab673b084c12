import { arrayLiteral, type Column, type Hop, quoteName, quoteTable } from '@teal/model';
import type { Condition } from '../condition.js';
import { type Aggregate, type Expression, expressionOf } from '../expression.js';
import type { Bindings } from './bindings.js';
import { comparisonSql } from './compile-comparison.js';

// Conditions and expressions hold one another, so they are compiled together.

function aggregateSql({ fn, hops, column }: Aggregate, alias: string, sql: Bindings): string {
  const [tables, conditions]: [string[], string[]] = [[], []];
  const end = hops.reduce((near, { hop, scope }) => {
    const far = sql.alias();
    tables.push(`${quoteTable(hop.table)} ${far}`);
    conditions.push(joinSql(hop, near, far, sql), compileCondition(scope, far, sql));
    return far;
  }, alias);
  const rows = `FROM ${tables.join(', ')} WHERE ${conditions.join(' AND ')}`;
  if (fn === 'exists') return `EXISTS (SELECT ${rows})`;
  const value = column ? columnSql(end, column, sql) : '*';
  const figure =
    fn === 'average'
      ? `round(avg(${value}::numeric), least(max(scale(${value}::numeric)), 6) + 2)`
      : `${fn}(${value})`;
  return `(SELECT ${figure} ${rows})`;
}

function expressionSql(expression: Expression, alias: string, sql: Bindings): string {
  if (expression.kind === 'aggregate') return aggregateSql(expression, alias, sql);
  if (expression.kind === 'guarded') {
    const value = expression.column ? columnSql(alias, expression.column, sql) : 'TRUE';
    return `(CASE WHEN ${compileCondition(expression.where, alias, sql)} THEN ${value} END)`;
  }
  const parts = expression.parts.map((part) =>
    typeof part === 'string' ? part : 'value' in part ? sql.bind(part.value) : columnSql(alias, part, sql),
  );
  // The line break ends a comment that configured SQL may close with.
  return `(${parts.join('')}\n)`;
}

export function columnSql(alias: string, column: Column, sql: Bindings): string {
  const expression = expressionOf(column);
  return expression ? expressionSql(expression, alias, sql) : `${alias}.${quoteName(column.name)}`;
}

/** The column in a form that has `=` and `<`. */
export function comparableSql(alias: string, column: Column, sql: Bindings): string {
  const { compareAs } = column.type;
  return columnSql(alias, column, sql) + (compareAs ? `::${compareAs}` : '');
}

function amongSql(
  columns: readonly Column[],
  tuples: readonly (readonly string[])[],
  alias: string,
  sql: Bindings,
): string {
  const sides = columns.map((column) => comparableSql(alias, column, sql));
  const [first] = tuples;
  if (first && tuples.length === 1) {
    return `(${sides.map((side, index) => `${side} = ${sql.bind(first[index] ?? null)}`).join(' AND ')})`;
  }
  const lists = columns.map((_, index) =>
    sql.bind(arrayLiteral(tuples.map((tuple) => tuple[index] ?? null))),
  );
  if (columns.length === 1 && !columns[0]?.type.element) return `${sides[0]} = ANY(${lists[0]})`;
  const names = columns.map((_, index) => `v${index}`);
  const typed = columns.map(
    (column, index) => `${names[index]}::${column.type.compareAs ?? column.baseType.sqlName}`,
  );
  const source = `ROWS FROM (${lists.map((list) => `unnest(${list}::text[])`).join(', ')}) given(${names.join(', ')})`;
  return `(${sides.join(', ')}) IN (SELECT ${typed.join(', ')} FROM ${source})`;
}

export function joinSql(hop: Hop, near: string, far: string, sql: Bindings): string {
  return hop.pairs
    .map(({ from, to }) =>
      from.type.compareAs === to.type.compareAs
        ? `${comparableSql(far, to, sql)} = ${comparableSql(near, from, sql)}`
        : `${columnSql(far, to, sql)}::text = ${columnSql(near, from, sql)}::text`,
    )
    .join(' AND ');
}

function unionSql({ table, key, of }: Condition & { kind: 'union' }, alias: string, sql: Bindings): string {
  const keyOf = (row: string): string => key.map((column) => comparableSql(row, column, sql)).join(', ');
  const parts = of.map((part) => {
    const own = sql.alias();
    return `SELECT ${keyOf(own)} FROM ${quoteTable(table)} ${own} WHERE ${compileCondition(part, own, sql)}`;
  });
  return `(${keyOf(alias)}) IN (${parts.join(' UNION ALL ')})`;
}

function togetherSql(
  { joins, clauses }: Condition & { kind: 'together' },
  alias: string,
  sql: Bindings,
): string {
  const aliases = joins.map(() => sql.alias());
  const at = (place: number): string => aliases[place] ?? alias;
  const joined = joins.map(
    ({ from, hop, scope }, place) =>
      `LEFT JOIN ${quoteTable(hop.table)} ${at(place)} ON ${joinSql(hop, at(from), at(place), sql)} AND ${compileCondition(scope, at(place), sql)}`,
  );
  const where = clauses.map(
    (clause) =>
      `(${clause.map((each) => compileCondition(each.where, at(each.at), sql)).join(' OR ') || 'FALSE'})`,
  );
  return `EXISTS (SELECT FROM (SELECT) ${sql.alias()} ${joined.join(' ')} WHERE ${where.join(' AND ')})`;
}

export function compileCondition(condition: Condition, alias: string, sql: Bindings): string {
  const each = (conditions: readonly Condition[], joiner: string): string =>
    `(${conditions.map((inner) => compileCondition(inner, alias, sql)).join(joiner)})`;
  switch (condition.kind) {
    case 'all':
      return condition.of.length === 0 ? 'TRUE' : each(condition.of, ' AND ');
    case 'any':
      return condition.of.length === 0 ? 'FALSE' : each(condition.of, ' OR ');
    case 'not': {
      const inner = compileCondition(condition.of, alias, sql);
      // These two are never NULL, and the planner knows their plain negations.
      return condition.of.kind === 'null' || condition.of.kind === 'related'
        ? `NOT ${inner}`
        : `(${inner}) IS NOT TRUE`;
    }
    case 'null':
      return `${comparableSql(alias, condition.column, sql)} IS NULL`;
    case 'compare':
      return comparisonSql(condition, columnSql(alias, condition.column, sql), sql);
    case 'among':
      return amongSql(condition.columns, condition.tuples, alias, sql);
    case 'sql':
      return expressionSql(condition.expression, alias, sql);
    case 'union':
      return unionSql(condition, alias, sql);
    case 'together':
      return togetherSql(condition, alias, sql);
    case 'related': {
      const { hop, where } = condition;
      const far = sql.alias();
      return `EXISTS (SELECT FROM ${quoteTable(hop.table)} ${far} WHERE ${joinSql(hop, alias, far, sql)} AND ${compileCondition(where, far, sql)})`;
    }
  }
}
