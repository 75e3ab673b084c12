import { type Column, quoteName, type Table } from '@teal/model';
import type { Comparison, Condition } from './condition.js';
import { columnsRead, expressionOf } from './expression.js';
import type { SortTerm } from './ordering.js';

/** An index that a statement would use if it existed. */
export interface WantedIndex {
  readonly table: Table;
  /** The column to blame. */
  readonly column: Column;
  /** What follows the table's name in CREATE INDEX. */
  readonly definition: string;
  readonly extension?: string;
}

/** `tail` is the list's sort: after an equality, it lets one index both find the rows and order them. */
function plain(table: Table, columns: readonly Column[], tail: readonly Column[] = []): WantedIndex[] {
  const [column] = columns;
  if (!column || columns.some((each) => each.indexing.ordered)) return [];
  const keys = [...new Set([...columns, ...tail])].map((each) =>
    each.type.compareAs ? `(${quoteName(each.name)}::${each.type.compareAs})` : quoteName(each.name),
  );
  return [{ table, column, definition: `(${keys.join(', ')})` }];
}

function forComparison(
  table: Table,
  column: Column,
  comparison: Comparison,
  tail: readonly Column[],
): WantedIndex[] {
  const { ordered, folded, trigram, inverted, words } = column.indexing;
  const name = quoteName(column.name);
  const unless = (served: unknown, definition: string, extension?: string): WantedIndex[] =>
    served ? [] : [{ table, column, definition, extension }];
  const text = column.type.textual ? name : `${name}::text`;
  switch (comparison) {
    case 'exact':
      return plain(table, [column], tail);
    case 'gt':
    case 'gte':
    case 'lt':
    case 'lte':
      return plain(table, [column]);
    case 'iexact':
      return unless(folded ?? trigram ?? (ordered && column.type.textual), `(lower(${text}))`);
    case 'istartswith':
      return unless(folded?.prefixes === true || trigram, `(lower(${text}) text_pattern_ops)`);
    case 'search':
      return column.type.textual
        ? unless(words, `USING gin (to_tsvector('english', ${name}))`)
        : unless(inverted, `USING gin (${name})`);
    default:
      if (/contains|with$|regex/.test(comparison))
        return unless(trigram, `USING gin ((${name}::text) gin_trgm_ops)`, 'pg_trgm');
      return unless(
        inverted,
        column.type.container === 'range'
          ? `USING gist (${name})`
          : `USING gin (${column.type.name === 'json' ? `(${name}::jsonb)` : name})`,
      );
  }
}

function forCondition(table: Table, condition: Condition, tail: readonly Column[]): WantedIndex[] {
  switch (condition.kind) {
    case 'all':
    case 'any':
    case 'union':
      return condition.of.flatMap((each) => forCondition(table, each, tail));
    case 'compare':
      return expressionOf(condition.column)
        ? []
        : forComparison(table, condition.column, condition.comparison, tail);
    case 'null':
      return plain(table, [condition.column], tail);
    case 'among':
      return plain(table, condition.columns, tail);
    case 'related': {
      const { hop, where } = condition;
      const ends = [
        ...plain(
          table,
          hop.pairs.map((pair) => pair.from),
          tail,
        ),
        ...plain(
          hop.table,
          hop.pairs.map((pair) => pair.to),
        ),
      ];
      return [...ends, ...forCondition(hop.table, where, [])];
    }
    // No index serves a negation or configured SQL that Teal could name, and `together` only checks rows already found.
    case 'not':
    case 'sql':
    case 'together':
      return [];
  }
}

const isOwnColumn = (term: SortTerm): boolean => term.steps.length === 0 && !expressionOf(term.column);

export function indexesForCondition(
  table: Table,
  condition: Condition,
  order: readonly SortTerm[],
): WantedIndex[] {
  const usable = order.every((term) => isOwnColumn(term) && term.descending === order[0]?.descending);
  return forCondition(table, condition, usable ? order.map((term) => term.column) : []);
}

/** A sort by another table's column or by SQL has no index to ask for; its `definition` is empty. */
export function indexesForOrder(table: Table, order: readonly SortTerm[]): WantedIndex[] {
  const [first] = order;
  if (!first || (isOwnColumn(first) && first.column.indexing.ordered)) return [];
  if (!isOwnColumn(first)) return [{ table, column: first.column, definition: '' }];
  const keys = order.filter(isOwnColumn).map(({ column, descending }) => {
    const key = column.type.compareAs
      ? `(${quoteName(column.name)}::${column.type.compareAs})`
      : quoteName(column.name);
    return descending === first.descending ? key : `${key} DESC`;
  });
  return [{ table, column: first.column, definition: `(${keys.join(', ')})` }];
}

/** A figure over related rows runs once for each row of the page, and needs to find them at once. */
export function indexesForColumn(column: Column): WantedIndex[] {
  const expression = expressionOf(column);
  if (expression?.kind !== 'aggregate' || columnsRead(column).length === 0) return [];
  return expression.hops.flatMap(({ hop }) =>
    plain(
      hop.table,
      hop.pairs.map((pair) => pair.to),
    ),
  );
}
