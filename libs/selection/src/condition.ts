import type { Column, Hop, PatternLookup, StoredRow, Table } from '@teal/model';
import type { SqlExpression } from './expression.js';

export type Ordinal = 'exact' | 'gt' | 'gte' | 'lt' | 'lte';
/** Of an array, range or JSON value with another. `holds` is their `contains`. */
export type Containment =
  | 'holds'
  | 'contained_by'
  | 'overlap'
  | 'fully_lt'
  | 'fully_gt'
  | 'adjacent_to'
  | 'has_keys'
  | 'has_any_keys';
export type Comparison = Ordinal | Containment | PatternLookup | 'regex' | 'iregex' | 'search';

/** A join of a `together` condition. `from` is the place of an earlier join, or -1 for the row itself. */
export interface Joined {
  readonly from: number;
  readonly hop: Hop;
  readonly scope: Condition;
}

/** Which rows of one table are meant. Values are PostgreSQL's own text. */
export type Condition =
  | { readonly kind: 'all'; readonly of: readonly Condition[] }
  | { readonly kind: 'any'; readonly of: readonly Condition[] }
  | { readonly kind: 'not'; readonly of: Condition }
  | { readonly kind: 'null'; readonly column: Column }
  | {
      readonly kind: 'compare';
      readonly column: Column;
      readonly comparison: Comparison;
      readonly value: string;
    }
  | {
      readonly kind: 'among';
      readonly columns: readonly Column[];
      readonly tuples: readonly (readonly string[])[];
    }
  | { readonly kind: 'related'; readonly hop: Hop; readonly where: Condition }
  | { readonly kind: 'sql'; readonly expression: SqlExpression }
  /** As `any`, but each part finds its keys by itself, and so can use its own index. */
  | {
      readonly kind: 'union';
      readonly table: Table;
      readonly key: readonly Column[];
      readonly of: readonly Condition[];
    }
  /** One combination of joined rows meets at least one alternative of every clause. */
  | {
      readonly kind: 'together';
      readonly joins: readonly Joined[];
      readonly clauses: readonly (readonly { readonly at: number; readonly where: Condition }[])[];
    };

export const EVERY_ROW: Condition = { kind: 'all', of: [] };
export const NO_ROW: Condition = { kind: 'any', of: [] };

function combine(kind: 'all' | 'any', conditions: readonly Condition[]): Condition {
  const of = conditions.flatMap((condition) => (condition.kind === kind ? condition.of : [condition]));
  return of.length === 1 && of[0] ? of[0] : { kind, of };
}

export function all(conditions: readonly Condition[]): Condition {
  return combine('all', conditions);
}

export function any(conditions: readonly Condition[]): Condition {
  return combine('any', conditions);
}

/** Every other row, those where the condition meets a NULL included. */
export function not(condition: Condition): Condition {
  return { kind: 'not', of: condition };
}

export function isNull(column: Column): Condition {
  return { kind: 'null', column };
}

export function compare(column: Column, comparison: Comparison, value: string): Condition {
  return { kind: 'compare', column, comparison, value };
}

/** Rows whose columns equal one of the tuples. A tuple with a NULL equals nothing. */
export function among(
  columns: readonly Column[],
  tuples: readonly (readonly (string | null | undefined)[])[],
): Condition {
  const whole = tuples.filter((tuple): tuple is string[] =>
    tuple.every((value) => typeof value === 'string'),
  );
  return whole.length === 0 ? NO_ROW : { kind: 'among', columns, tuples: whole };
}

/** Rows that agree with one of the given rows on these columns. */
export function matching(columns: readonly Column[], rows: readonly StoredRow[]): Condition {
  return among(
    columns,
    rows.map((row) => columns.map((column) => row.get(column))),
  );
}

/** Rows of a hop's table that are joined to one of the given rows. */
export function reachedFrom(hop: Pick<Hop, 'pairs'>, rows: readonly StoredRow[]): Condition {
  return among(
    hop.pairs.map((pair) => pair.to),
    rows.map((row) => hop.pairs.map((pair) => row.get(pair.from))),
  );
}

/** Rows with at least one row at the end of the hops that meets the condition. It never repeats a row. */
export function related(hops: readonly Hop[], where: Condition): Condition {
  return hops.reduceRight<Condition>((inner, hop) => ({ kind: 'related', hop, where: inner }), where);
}

/** The same condition in the form that suits testing a few rows: a union would find all its matches first. */
export function rowByRow(condition: Condition): Condition {
  if (condition.kind === 'union') return any(condition.of);
  return condition.kind === 'all' || condition.kind === 'any'
    ? { kind: condition.kind, of: condition.of.map(rowByRow) }
    : condition;
}

export function isEveryRow(condition: Condition): boolean {
  return condition.kind === 'all' && condition.of.length === 0;
}

export function isNoRow(condition: Condition): boolean {
  return condition.kind === 'any' && condition.of.length === 0;
}
