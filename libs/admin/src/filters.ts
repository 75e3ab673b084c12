import type { PerRequest } from './request.js';
import type { RowFilter } from './row-filter.js';

export interface FieldFilter<Path extends string = string> {
  readonly kind: 'field' | 'related-only' | 'values' | 'empty' | 'range';
  readonly path: Path;
  readonly title?: string;
}

export interface FilterChoice {
  /** What stands in the address. */
  readonly value: string;
  readonly label: string;
  readonly where: RowFilter;
}

export interface CustomFilter {
  readonly kind: 'custom';
  readonly name: string;
  readonly title?: string;
  readonly choices: PerRequest<readonly FilterChoice[]>;
}

/** A path alone gets the filter that suits its type. */
export type ListFilter<Path extends string = string> = Path | FieldFilter<Path> | CustomFilter;

type Make = <const Path extends string>(
  path: Path,
  options?: { readonly title?: string },
) => FieldFilter<Path>;

const make =
  (kind: FieldFilter['kind']): Make =>
  (path, options) => ({ ...options, kind, path });

/** The kinds of entry for `listFilter`. */
export const filters: {
  /**
   * The filter that suits the field's type, under a title of your own.
   * @example filters.field('publisher.city', { title: 'Published in' })
   */
  readonly field: Make;
  /**
   * Offers only the related rows that some row points at.
   * @example filters.relatedOnly('font')
   */
  readonly relatedOnly: Make;
  /**
   * Offers each value that the field holds.
   * @example filters.allValues('country')
   */
  readonly allValues: Make;
  /**
   * Empty or not: NULL, empty text, an empty array or no related row.
   * @example filters.empty('description')
   */
  readonly empty: Make;
  /**
   * From and to, for a number or a date.
   * @example filters.range('price')
   */
  readonly range: Make;
  /**
   * Choices of your own, in the address as `NAME__choice=value`.
   * @example filters.custom('length', { choices: [{ value: 'short', label: 'Short', where: { pages__lt: 200 } }] })
   */
  readonly custom: (name: string, options: Pick<CustomFilter, 'title' | 'choices'>) => CustomFilter;
} = {
  field: make('field'),
  relatedOnly: make('related-only'),
  allValues: make('values'),
  empty: make('empty'),
  range: make('range'),
  custom: (name, options) => ({ ...options, kind: 'custom', name }),
};
