import type { Cell } from '@teal/platform';
import type { SortTerm } from '../ordering.js';
import type { Bindings } from './bindings.js';

/**
 * The rows after a given row. NULL sorts above every value, and one index range cannot span both, so they come in
 * two parts: those on the row's own side of the first column's NULLs, and those `beyond`.
 */
export interface Seek {
  readonly values: readonly Cell[];
  readonly beyond: boolean;
}

interface Place {
  readonly sql: string;
  readonly value: Cell;
  readonly descending: boolean;
  readonly nullable: boolean;
}

const mayBeNull = (term: SortTerm): boolean => term.column.nullable || term.steps.length > 0;

export function hasRowsBeyond(order: readonly SortTerm[], values: readonly Cell[]): boolean {
  const [first] = order;
  return first !== undefined && mayBeNull(first) && first.descending === (values[0] === null);
}

function after([place, ...rest]: readonly Place[], sql: Bindings): string {
  if (!place) return 'FALSE';
  if (place.value === null) {
    const tied = `(${place.sql} IS NULL AND ${after(rest, sql)})`;
    return place.descending ? `(${place.sql} IS NOT NULL OR ${tied})` : tied;
  }
  const value = sql.bind(place.value);
  const nulls = place.nullable && !place.descending ? ` OR ${place.sql} IS NULL` : '';
  const tied = rest.length > 0 ? ` OR (${place.sql} = ${value} AND ${after(rest, sql)})` : '';
  return `(${place.sql} ${place.descending ? '<' : '>'} ${value}${nulls}${tied})`;
}

export function compileSeek(
  seek: Seek,
  order: readonly SortTerm[],
  expressions: readonly string[],
  sql: Bindings,
): string {
  const places = order.map((term, index) => ({
    sql: expressions[index] ?? '',
    value: seek.values[index] ?? null,
    descending: term.descending,
    nullable: mayBeNull(term),
  }));
  const [first, ...rest] = places;
  if (!first) return 'TRUE';
  if (seek.beyond) return `${first.sql} IS ${first.value === null ? 'NOT NULL' : 'NULL'}`;
  if (first.value === null) return `${first.sql} IS NULL AND ${after(rest, sql)}`;

  const operator = first.descending ? '<' : '>';
  if (rest.every((place) => !place.nullable && place.descending === first.descending)) {
    const values = places.map((place) => sql.bind(place.value));
    return `(${expressions.join(', ')}) ${operator} (${values.join(', ')})`;
  }
  const value = sql.bind(first.value);
  return `${first.sql} ${operator}= ${value} AND (${first.sql} ${operator} ${value} OR ${after(rest, sql)})`;
}
