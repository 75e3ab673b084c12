import type { FieldName, FieldPath } from './paths.js';
import type { AdminRequest, PerRequest, RowRequest } from './request.js';
import type { RowFilter } from './row-filter.js';

export type EntityClass<Row> = new (...args: never) => Row;

/** A TypeORM `EntitySchema`, by its shape, so that the project's own version of TypeORM fits. */
export interface EntitySchemaOf<Row> {
  readonly options: { readonly name: string; readonly columns: { [Name in keyof Row]?: unknown } };
}

/** A table's row as hooks receive it: each field in the form that the HTTP API gives. */
export type TableRow = Readonly<Record<string, unknown>>;

type Permission<Request> = (request: Request) => boolean | Promise<boolean>;

export interface AdminOptions<Row = TableRow> {
  /**
   * The group in the navigation, and the first half of the model's key. Default: the table's schema.
   * @example app: 'catalogue'
   */
  readonly app?: string;
  /**
   * The second half of the model's key. Default: the table's name.
   * @example name: 'title'
   */
  readonly name?: string;
  /**
   * What one row is called.
   * @example verboseName: 'Typeface'
   */
  readonly verboseName?: string;
  /**
   * What several rows are called.
   * @example verboseNamePlural: 'People'
   */
  readonly verboseNamePlural?: string;
  /**
   * The fields that name a row in links, pickers and history.
   * @example rowLabel: ['firstName', 'lastName']
   */
  readonly rowLabel?: readonly FieldName<Row>[];
  /**
   * The list's columns.
   * @example listDisplay: ['title', 'publisher.name', 'price']
   */
  readonly listDisplay?: PerRequest<readonly FieldPath<Row>[]>;
  /**
   * The filters above the list.
   * @example listFilter: ['status', 'publisher']
   */
  readonly listFilter?: PerRequest<readonly FieldPath<Row>[]>;
  /**
   * Where a search looks. `^` matches the start of a value and `=` all of it.
   * @example searchFields: ['title', '=isbn', 'authors.name']
   */
  readonly searchFields?: PerRequest<readonly `${'' | '^' | '='}${FieldPath<Row>}`[]>;
  /**
   * The list's order until someone sorts it. `-` means descending.
   * @example ordering: ['-createdAt', 'title']
   */
  readonly ordering?: PerRequest<readonly `${'' | '-'}${FieldPath<Row>}`[]>;
  /**
   * Rows on a page, from 1 to 1,000. Default: 100.
   * @example listPerPage: 50
   */
  readonly listPerPage?: PerRequest<number>;
  /**
   * Fields that are shown but cannot be set.
   * @example readonlyFields: ({ user }) => (user.superuser ? [] : ['price'])
   */
  readonly readonlyFields?: PerRequest<readonly FieldName<Row>[], RowRequest<Row>>;
  /**
   * More fields to treat as secrets: a form can set them, but they are never sent, searched, filtered or logged.
   * @example secretFields: ['iban']
   */
  readonly secretFields?: readonly FieldName<Row>[];
  /**
   * Fields to show although they look like secrets or have `select: false`.
   * @example revealFields: ['shareToken']
   */
  readonly revealFields?: readonly FieldName<Row>[];
  /**
   * The rows that exist for this person, in every list, page, count, link, picker and write. `{}` means all.
   * @example getQueryset: ({ user }) => (user.superuser ? {} : { owner__exact: user.username })
   */
  readonly getQueryset?: (request: AdminRequest) => RowFilter | Promise<RowFilter>;
  /**
   * Narrows who may view. Asked about a row, it guards that row's page; only `getQueryset` filters lists.
   * @example hasViewPermission: ({ user }) => user.username !== 'intern'
   */
  readonly hasViewPermission?: Permission<RowRequest<Row>>;
  /**
   * Narrows who may add.
   * @example hasAddPermission: () => false
   */
  readonly hasAddPermission?: Permission<AdminRequest>;
  /**
   * Narrows who may change.
   * @example hasChangePermission: ({ row }) => row?.status !== 'shipped'
   */
  readonly hasChangePermission?: Permission<RowRequest<Row>>;
  /**
   * Narrows who may delete.
   * @example hasDeletePermission: ({ user }) => user.superuser
   */
  readonly hasDeletePermission?: Permission<RowRequest<Row>>;
}

/** What `defineAdmin` gives, for the `models` of `defineConfig`. */
export interface AdminDefinition {
  readonly target: unknown;
  readonly options: object;
}

/**
 * Says how one entity or table appears.
 * @example defineAdmin(Book, { listDisplay: ['title', 'price'] })
 * @example defineAdmin('public.book', { searchFields: ['title'] })
 */
export function defineAdmin<Row>(
  target: EntityClass<Row> | EntitySchemaOf<Row>,
  options?: NoInfer<AdminOptions<Row>>,
): AdminDefinition;
export function defineAdmin(table: string, options?: AdminOptions): AdminDefinition;
export function defineAdmin(target: unknown, options: object = {}): AdminDefinition {
  return { target, options };
}
