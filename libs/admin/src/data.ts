import type { Target } from './define-admin.js';

/** A value as the HTTP API carries it: a bigint, decimal, date or JSON value is a string. */
export type Value = null | boolean | number | string | Value[];

export interface RowLink {
  readonly model: string;
  readonly id: string;
  readonly label: string;
}

/** A row as the person may see it, in the form that the HTTP API gives. */
export interface StoredValues {
  /** Null in a model that has no key. */
  readonly id: string | null;
  readonly label: string;
  readonly values: Readonly<Record<string, Value>>;
  /** What its foreign keys point at. */
  readonly links: Readonly<Record<string, RowLink>>;
}

export interface RowList {
  /** Their values are the list's columns, or those that `columns` names. Long text is cut. */
  readonly rows: readonly StoredValues[];
  readonly count: { readonly value: number | null; readonly exact: boolean };
  /** The `cursor` of the next page. */
  readonly next: string | null;
}

type Parameter = string | number | boolean;

/**
 * A list's parameters, as in its address. A list of values allows any of them.
 * @example { status__exact: 'draft', q: 'sea', o: '-price', limit: 5, columns: ['title', 'price'] }
 */
export type ListParameters = Readonly<Record<string, Parameter | readonly Parameter[]>>;

/** Reads as the person: their rights, row rules and hidden fields hold. A model is an entity, a key or a table's name. */
export interface DataReader {
  /**
   * One page of rows.
   * @example await data.list(Book, { inStock__exact: false, limit: 10 })
   */
  list(model: Target, parameters?: ListParameters): Promise<RowList>;
  /**
   * How many rows match, exactly.
   * @example await data.count('catalogue.book', { status__exact: 'draft' })
   */
  count(model: Target, parameters?: ListParameters): Promise<number>;
  /**
   * The commonest values of one of the model's own fields, each with its number of rows. `limit` is 100 by default.
   * @example await data.countBy(Order, 'status', { placedAt__year: 2025 })
   */
  countBy(
    model: Target,
    field: string,
    parameters?: ListParameters,
  ): Promise<{ value: Value; count: number }[]>;
  /**
   * One row, with every field that the person may see. It throws if there is none for them.
   * @example await data.get(Book, input.id)
   */
  get(model: Target, id: string | number): Promise<StoredValues>;
}

export interface WriteOptions {
  /**
   * Words for the row's history.
   * @example message: 'Counted in the stocktake.'
   */
  readonly message?: string;
}

export interface SaveOptions extends WriteOptions {
  /**
   * Rows of its inlines, as the HTTP API takes them.
   * @example inlines: { lines: [{ values: { book: 7, quantity: 2 } }] }
   */
  readonly inlines?: Readonly<Record<string, readonly object[]>>;
}

export interface ChangeOptions extends SaveOptions {
  /**
   * The values that were read. If the row has others by now, nothing is written.
   * @example was: { price: '9.50' }
   */
  readonly was?: Readonly<Record<string, Value>>;
}

type Values = Readonly<Record<string, unknown>>;

/** Writes as the person does through the form: with their rights, its validation and hooks, and an audit entry. */
export interface DataWriter extends DataReader {
  /**
   * Adds a row.
   * @example await data.add(Note, { text: input.text })
   */
  add(model: Target, values: Values, options?: SaveOptions): Promise<StoredValues>;
  /**
   * Changes some of a row's fields.
   * @example await data.change(Book, input.id, { inStock: true })
   */
  change(model: Target, id: string | number, values: Values, options?: ChangeOptions): Promise<StoredValues>;
  /**
   * Deletes a row.
   * @example await data.delete(Note, input.id)
   */
  delete(model: Target, id: string | number, options?: WriteOptions): Promise<void>;
}
