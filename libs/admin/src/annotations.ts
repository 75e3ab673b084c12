import type { RowFilter } from './row-filter.js';

/** A figure over a row's related rows, for `pageAnnotations`. It covers only the rows that the person may see. */
export interface Annotation<Path extends string = string> {
  readonly kind: 'count' | 'exists' | 'sum' | 'min' | 'max' | 'average';
  readonly path: Path;
  /** Narrows the related rows. */
  readonly where?: RowFilter;
}

type Annotate = <const Path extends string>(path: Path, where?: RowFilter) => Annotation<Path>;

const annotate =
  (kind: Annotation['kind']): Annotate =>
  (path, where) => ({ kind, path, where });

/**
 * How many related rows there are.
 * @example count('reviews', { flagged__exact: true })
 */
export const count: Annotate = annotate('count');

/**
 * Whether there is a related row.
 * @example exists('orders', { status__exact: 'pending' })
 */
export const exists: Annotate = annotate('exists');

/**
 * The total of a field of the related rows.
 * @example sum('lines.quantity')
 */
export const sum: Annotate = annotate('sum');

/**
 * The least value of a field of the related rows.
 * @example min('orders.placedAt')
 */
export const min: Annotate = annotate('min');

/**
 * The greatest value of a field of the related rows.
 * @example max('orders.placedAt')
 */
export const max: Annotate = annotate('max');

/**
 * The mean of a field of the related rows, to two decimals more than the field has.
 * @example average('reviews.rating')
 */
export const average: Annotate = annotate('average');
