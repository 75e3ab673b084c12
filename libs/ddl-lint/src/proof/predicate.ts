import type { A_Expr, Node } from 'libpg-query';
import { findColumn } from '../catalog/lookup.js';
import type { Column, Relation } from '../catalog/schema.js';
import { as, columnName, literal, shapeOf, withoutCasts, words } from '../syntax/nodes.js';

export type Operator = '<' | '<=' | '=' | '<>' | '>=' | '>';

/** A condition, in as much detail as PostgreSQL's own prover uses to skip a scan. */
export type Predicate =
  | { readonly kind: 'and' | 'or'; readonly parts: readonly Predicate[] }
  | { readonly kind: 'null' | 'not null'; readonly column: Column }
  | { readonly kind: 'compare'; readonly column: Column; readonly operator: Operator; readonly value: string }
  | { readonly kind: 'opaque'; readonly shape: string };

const OPPOSITE = { '<': '>=', '<=': '>', '=': '<>', '<>': '=', '>=': '<', '>': '<=' } as const;
const MIRRORED = { '<': '>', '<=': '>=', '=': '=', '<>': '<>', '>=': '<=', '>': '<' } as const;
const isOperator = (text: string | undefined): text is Operator => Object.hasOwn(OPPOSITE, text ?? '');

export const all = (parts: readonly Predicate[]): Predicate => ({ kind: 'and', parts });
export const any = (parts: readonly Predicate[]): Predicate => ({ kind: 'or', parts });
export const notNull = (column: Column): Predicate => ({ kind: 'not null', column });
export const opaque = (tree: unknown): Predicate => ({ kind: 'opaque', shape: shapeOf(tree) });

export function negate(predicate: Predicate): Predicate {
  switch (predicate.kind) {
    case 'and':
      return any(predicate.parts.map(negate));
    case 'or':
      return all(predicate.parts.map(negate));
    case 'null':
      return notNull(predicate.column);
    case 'not null':
      return { kind: 'null', column: predicate.column };
    case 'compare':
      return { ...predicate, operator: OPPOSITE[predicate.operator] };
    case 'opaque':
      return { kind: 'opaque', shape: `not ${predicate.shape}` };
  }
}

export function compare(column: Column, operator: Operator, node: Node | undefined): Predicate {
  const value = literal(node);
  return typeof value === 'string'
    ? { kind: 'compare', column, operator, value }
    : opaque([column.id, operator, node]);
}

/** A cast hides a column from the prover, except the one to text that PostgreSQL prints around a varchar. */
function columnIn(node: Node | undefined, table: Relation): Column | undefined {
  const column = findColumn(table, columnName(withoutCasts(node)));
  const cast = as(node, 'TypeCast');
  const harmless =
    !cast || (words(cast.typeName?.names).at(-1) === 'text' && column?.type.type.category === 'S');
  return harmless ? column : undefined;
}

function comparison({ kind, name, lexpr, rexpr }: A_Expr, table: Relation): Predicate | undefined {
  const operator = words(name).at(-1);
  const column = columnIn(lexpr, table);
  if (!column) {
    const right = columnIn(rexpr, table);
    return right && kind === 'AEXPR_OP' && isOperator(operator)
      ? compare(right, MIRRORED[operator], lexpr)
      : undefined;
  }
  const items = as(rexpr, 'List')?.items ?? as(withoutCasts(rexpr), 'A_ArrayExpr')?.elements;
  if (kind === 'AEXPR_BETWEEN' || kind === 'AEXPR_NOT_BETWEEN') {
    const between = all([compare(column, '>=', items?.[0]), compare(column, '<=', items?.[1])]);
    return kind === 'AEXPR_BETWEEN' ? between : negate(between);
  }
  if (!isOperator(operator)) return undefined;
  if (kind === 'AEXPR_OP') return literal(rexpr) === undefined ? undefined : compare(column, operator, rexpr);
  const parts = items?.map((item) => compare(column, operator, item));
  if (kind === 'AEXPR_OP_ANY' || (kind === 'AEXPR_IN' && operator === '=')) return parts && any(parts);
  return kind === 'AEXPR_OP_ALL' || kind === 'AEXPR_IN' ? parts && all(parts) : undefined;
}

export function toPredicate(node: Node | undefined, table: Relation): Predicate {
  const [logic, test, operation] = [as(node, 'BoolExpr'), as(node, 'NullTest'), as(node, 'A_Expr')];
  if (logic) {
    const parts = (logic.args ?? []).map((arg) => toPredicate(arg, table));
    if (logic.boolop === 'NOT_EXPR') return negate(all(parts));
    return logic.boolop === 'OR_EXPR' ? any(parts) : all(parts);
  }
  const tested = columnIn(test?.arg, table);
  if (tested) return { kind: test?.nulltesttype === 'IS_NULL' ? 'null' : 'not null', column: tested };
  return (operation && comparison(operation, table)) ?? opaque(node);
}
