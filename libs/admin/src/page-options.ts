import type { Submitted } from './form-options.js';
import type { FieldName } from './paths.js';
import type { AdminRequest, PerRequest, RowRequest } from './request.js';
import type { WriteRequest } from './transaction.js';

type Async<Value> = Value | Promise<Value>;

/** Gives where to go next: one of `urls`, a path in the portal or a whole address. Nothing means the usual place. */
type Response<Row> = (
  request: WriteRequest & { readonly row: Row; readonly id: string },
) => Async<string | void>;

/** The rows that one foreign key ties to a deletion. */
export interface Dependants {
  readonly effect: 'delete' | 'unlink' | 'set-null' | 'set-default' | 'protect';
  readonly labelPlural: string;
  /** The model's key; null if the person may not view it. */
  readonly model: string | null;
  readonly count: number | null;
  /** There are more rows than were counted. */
  readonly more: boolean;
}

export interface DeletedObjects {
  /** Those of the dependants given that are to be shown. One that stands in the way is always shown. */
  readonly dependants?: readonly Dependants[];
  /** More for the person to know. */
  readonly notes?: readonly string[];
  /** Reasons against deleting. With any, nothing is deleted. */
  readonly refusals?: readonly string[];
}

/** The options of a model's own page and of its writes, wherever they come from. */
export interface PageOptions<Row, Extra extends string = never> {
  /**
   * Repeats the save buttons above the form.
   * @example saveOnTop: true
   */
  readonly saveOnTop?: PerRequest<boolean, RowRequest<Row>>;

  /**
   * Offers "Save as new", which copies the row and its configured inlines.
   * @example saveAs: true
   */
  readonly saveAs?: PerRequest<boolean, RowRequest<Row>>;

  /**
   * Whether "Save as new" opens the copy, or the list. Default: true.
   * @example saveAsContinue: false
   */
  readonly saveAsContinue?: PerRequest<boolean, RowRequest<Row>>;

  /**
   * The row's address on your own site. Default: what the entity's `getAbsoluteUrl()` gives, if it has one.
   * @example viewOnSite: ({ row }) => `https://shop.example/books/${row.slug}`
   */
  readonly viewOnSite?:
    boolean | ((request: AdminRequest & { readonly row: Row }) => Async<string | null | undefined>);

  /**
   * The columns of `listDisplay` that can be edited in the list.
   * @example listEditable: ['status', 'price']
   */
  readonly listEditable?: PerRequest<readonly FieldName<Row>[]>;

  /**
   * Wraps the saving of a row, which may be changed before `save()`. After it, the row has its generated values.
   * @example saveModel: ({ row, user, save }) => ((row.editor = user.username), save())
   */
  readonly saveModel?: (
    request: Submitted<Row, unknown, NoInfer<Extra>> & { readonly save: () => Promise<void> },
  ) => Async<unknown>;

  /**
   * Wraps the deleting of a row. Without a call to `remove()` the row stays, with any changes made to it.
   * @example deleteModel: ({ row, remove }) => (row.status === 'draft' ? remove() : (row.status = 'withdrawn'))
   */
  readonly deleteModel?: (
    request: WriteRequest & { readonly row: Row; readonly remove: () => Promise<void> },
  ) => Async<unknown>;

  /**
   * Wraps the deleting of each batch of the `delete` action, in place of `deleteModel`.
   * @example deleteQueryset: async ({ rows, remove }) => { await index.forget(rows); await remove(); }
   */
  readonly deleteQueryset?: (
    request: WriteRequest & { readonly rows: readonly Row[]; readonly remove: () => Promise<void> },
  ) => Async<unknown>;

  /**
   * Changes what is shown before a deletion, and may forbid it.
   * @example getDeletedObjects: ({ rows }) => ({ refusals: rows.some(isPaid) ? ['Refund it first.'] : [] })
   */
  readonly getDeletedObjects?: (
    request: AdminRequest & { readonly rows: readonly Row[]; readonly dependants: readonly Dependants[] },
  ) => Async<DeletedObjects | undefined>;

  /**
   * Runs after a row is added from its page or by the API.
   * @example responseAdd: ({ row, urls }) => urls.add(Order, { customer: row.id })
   */
  readonly responseAdd?: Response<Row>;

  /**
   * Runs after a row is changed from its page or by the API.
   * @example responseChange: ({ row, message }) => { if (!row.inStock) message('It is sold out.', 'warning'); }
   */
  readonly responseChange?: Response<Row>;

  /**
   * Runs after a row is deleted from its page or by the API.
   * @example responseDelete: ({ row, urls }) => urls.change(Customer, row.customer.id)
   */
  readonly responseDelete?: Response<Row>;
}
