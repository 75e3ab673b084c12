import type { RowOf, Target } from './define-admin.js';
import type { FormOptions, FormRequest, InlineChanges } from './form-options.js';
import type { FieldName, FieldPath } from './paths.js';
import type { AdminRequest, PerRequest } from './request.js';
import type { RowFilter } from './row-filter.js';
import type { WriteRequest } from './transaction.js';
import type { Validator } from './validation.js';

/** `parent` is absent while it is being added. */
export interface ParentRequest<Parent> extends AdminRequest {
  readonly parent?: Parent;
}

export interface SubmittedSet<Row, Parent> extends WriteRequest, InlineChanges<Row> {
  /** With its new values. */
  readonly parent: Parent;
  /** Every row as it will be, also those on other pages. It reads them all, up to 10,000. */
  readonly all: () => Promise<Row[]>;
}

type Permission<Request> = (request: Request) => boolean | Promise<boolean>;

/** An inline adds to its model's own options: their rights, rules and read-only fields hold in it too. */
export interface InlineOptions<Row, Parent = unknown, Extra extends string = never> extends FormOptions<
  Row,
  Parent,
  never,
  Extra
> {
  /**
   * What the HTTP API calls it. Default: the parent's name for the relation.
   * @example name: 'flaggedReviews'
   */
  readonly name?: string;

  /**
   * The foreign key that points at the parent, where there are several.
   * @example fkName: 'source'
   */
  readonly fkName?: FieldName<Row>;

  /**
   * For rows that name their parent by a type and an id, with no foreign key.
   * @example generic: { typeField: 'subjectType', idField: 'subjectId', type: 'order' }
   */
  readonly generic?: {
    readonly typeField: FieldName<Row>;
    readonly idField: FieldName<Row>;
    /** What `typeField` holds for this parent. */
    readonly type: string | number;
  };

  /**
   * What one row is called.
   * @example verboseName: 'Item'
   */
  readonly verboseName?: string;

  /**
   * What the rows are called.
   * @example verboseNamePlural: 'Contents'
   */
  readonly verboseNamePlural?: string;

  /**
   * `collapse` starts it closed. Others become CSS classes.
   * @example classes: ['collapse']
   */
  readonly classes?: readonly string[];

  /**
   * How many blank rows are offered. Default: 0.
   * @example extra: ({ parent }) => (parent ? 0 : 2)
   */
  readonly extra?: PerRequest<number, ParentRequest<Parent>>;

  /**
   * The fewest rows that a new parent needs, and that deleting may leave.
   * @example minNum: 1
   */
  readonly minNum?: PerRequest<number, ParentRequest<Parent>>;

  /**
   * The most rows that adding may give.
   * @example maxNum: 5
   */
  readonly maxNum?: PerRequest<number | undefined, ParentRequest<Parent>>;

  /**
   * Whether rows can be deleted here. Default: true.
   * @example canDelete: false
   */
  readonly canDelete?: PerRequest<boolean, ParentRequest<Parent>>;

  /**
   * Links each row to its own page.
   * @example showChangeLink: true
   */
  readonly showChangeLink?: boolean;

  /**
   * Rows on a page, from 1 to 200. Default: 20.
   * @example perPage: 5
   */
  readonly perPage?: number;

  /**
   * The rows' order. `-` means descending.
   * @example ordering: ['-createdAt']
   */
  readonly ordering?: PerRequest<readonly `${'' | '-'}${FieldPath<Row>}`[], ParentRequest<Parent>>;

  /**
   * A whole-number field that holds the rows' order. People move the rows, and Teal numbers them.
   * @example orderField: 'position'
   */
  readonly orderField?: FieldName<Row>;

  /**
   * Whether "Save as new" copies the rows. Default: true.
   * @example copy: false
   */
  readonly copy?: boolean;

  /**
   * Narrows the rows that are shown and can be edited here.
   * @example getQueryset: () => ({ flagged__exact: true })
   */
  readonly getQueryset?: (request: ParentRequest<Parent>) => RowFilter | Promise<RowFilter>;

  /**
   * Judges the rows together, when any is added, changed or deleted. A schema is given `all()`.
   * @example validateSet: async ({ all }) => !(await all()).some((row) => row.main) && 'Mark one as the main address.'
   */
  readonly validateSet?: Validator<SubmittedSet<Row, Parent>>;

  /**
   * Narrows who may view the rows here, or one of them.
   * @example hasViewPermission: ({ user }) => user.superuser
   */
  readonly hasViewPermission?: Permission<FormRequest<Row, Parent>>;

  /**
   * Narrows who may add rows here.
   * @example hasAddPermission: ({ parent }) => parent !== undefined
   */
  readonly hasAddPermission?: Permission<ParentRequest<Parent>>;

  /**
   * Narrows who may change rows here.
   * @example hasChangePermission: ({ parent }) => parent?.status !== 'shipped'
   */
  readonly hasChangePermission?: Permission<FormRequest<Row, Parent>>;

  /**
   * Narrows who may delete rows here.
   * @example hasDeletePermission: ({ row, user }) => !row || row.author === user.username
   */
  readonly hasDeletePermission?: Permission<FormRequest<Row, Parent>>;
}

/** What `tabular` and `stacked` give, for `inlines`. */
export interface Inline<Parent = never> {
  readonly kind: 'inline';
  readonly layout: 'tabular' | 'stacked';
  readonly target: unknown;
  readonly options: object;
  /** Never set. It lets the hooks know their parent's type. */
  readonly parent?: (parent: Parent) => void;
}

type MakeInline = <Model extends Target, Parent = unknown, Extra extends string = never>(
  target: Model,
  options?: InlineOptions<RowOf<Model>, NoInfer<Parent>, Extra>,
) => Inline<Parent>;

/**
 * Related rows as a table.
 * @example tabular(OrderLine, { fields: ['book', 'quantity'], minNum: 1 })
 */
export const tabular: MakeInline = (target, options = {}) => ({
  kind: 'inline',
  layout: 'tabular',
  target,
  options,
});

/**
 * Related rows as one form under another.
 * @example stacked(Delivery)
 */
export const stacked: MakeInline = (target, options = {}) => ({
  kind: 'inline',
  layout: 'stacked',
  target,
  options,
});
