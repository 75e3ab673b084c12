import { arrayLiteral, type Column, type Hop, type PatternLookup, quoteTable } from '@teal/model';
import type { Comparison, Condition } from '../condition.js';
import { type Bindings, columnSql, comparableSql } from './bindings.js';

const OPERATORS = { exact: '=', gt: '>', gte: '>=', lt: '<', lte: '<=' } as const;
const PATTERNS: Record<PatternLookup, readonly [operator: string, before: string, after: string]> = {
  iexact: ['ILIKE', '', ''],
  contains: ['LIKE', '%', '%'],
  icontains: ['ILIKE', '%', '%'],
  startswith: ['LIKE', '', '%'],
  istartswith: ['ILIKE', '', '%'],
  endswith: ['LIKE', '%', ''],
  iendswith: ['ILIKE', '%', ''],
};

function comparisonSql(
  column: Column,
  comparison: Comparison,
  value: string,
  alias: string,
  sql: Bindings,
): string {
  switch (comparison) {
    case 'exact':
    case 'gt':
    case 'gte':
    case 'lt':
    case 'lte':
      return `${comparableSql(alias, column)} ${OPERATORS[comparison]} ${sql.bind(value)}`;
    case 'has':
      return `${columnSql(alias, column)} @> ${sql.bind(arrayLiteral([value]))}`;
    default: {
      const [operator, before, after] = PATTERNS[comparison];
      const pattern = sql.bind(`${before}${value.replace(/[\\%_]/g, '\\$&')}${after}`);
      // The cast costs text and varchar nothing, and takes the padding off char(n).
      return `${columnSql(alias, column)}::text ${operator} ${pattern}`;
    }
  }
}

function amongSql(
  columns: readonly Column[],
  tuples: readonly (readonly string[])[],
  alias: string,
  sql: Bindings,
): string {
  const sides = columns.map((column) => comparableSql(alias, column));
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

export function joinSql(hop: Hop, near: string, far: string): string {
  return hop.pairs
    .map(({ from, to }) =>
      from.type.compareAs === to.type.compareAs
        ? `${comparableSql(far, to)} = ${comparableSql(near, from)}`
        : `${columnSql(far, to)}::text = ${columnSql(near, from)}::text`,
    )
    .join(' AND ');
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
      return `${comparableSql(alias, condition.column)} IS NULL`;
    case 'compare':
      return comparisonSql(condition.column, condition.comparison, condition.value, alias, sql);
    case 'among':
      return amongSql(condition.columns, condition.tuples, alias, sql);
    case 'related': {
      const { hop, where } = condition;
      const far = sql.alias();
      return `EXISTS (SELECT FROM ${quoteTable(hop.table)} ${far} WHERE ${joinSql(hop, alias, far)} AND ${compileCondition(where, far, sql)})`;
    }
  }
}
