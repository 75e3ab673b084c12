import type { ActionOptions } from './actions.js';
import type { ModelComponents } from './component-options.js';
import type { ListOptions } from './list-options.js';
import type { FormOptions } from './form-options.js';
import type { PageOptions } from './page-options.js';
import type { FieldName } from './paths.js';
import type { AdminRequest, RowRequest } from './request.js';
import type { RowFilter } from './row-filter.js';

/** A table's row as hooks receive it: each field in the form that the HTTP API gives. */
export type TableRow = Readonly<Record<string, unknown>>;

type Permission<Request> = (request: Request) => boolean | Promise<boolean>;

export interface AdminOptions<
  Row = TableRow,
  Annotated extends string = string,
  Extra extends string = string,
>
  extends
    ListOptions<Row, Annotated>,
    FormOptions<Row, unknown, Annotated, Extra>,
    PageOptions<Row, Extra>,
    ActionOptions<Row>,
    ModelComponents {
  /**
   * Which of the configuration's `sources` has the table. Default: the one with the entity, or else the default source.
   * @example source: 'billing'
   */
  readonly source?: string;
  /**
   * The group in the navigation, and the first half of the model's key. Default: the table's schema, or in a further
   * source that source's name.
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
   * Rights of the model's own, by name, each with its label. They are granted like the others, and asked for by an
   * action's `permissions` or by `user.can`.
   * @example permissions: { refund: 'Refund orders' }
   */
  readonly permissions?: Readonly<Record<string, string>>;
  /**
   * Whether the model is in this person's navigation and on their home page. As in Django, it closes no address.
   * @example hasModulePermission: ({ user }) => user.teams.includes('Finance')
   */
  readonly hasModulePermission?: Permission<AdminRequest>;
  /**
   * Narrows who may view. Asked about a row, it guards that row's page; only `getQueryset` and grants filter lists.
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
