import type { ExtraField } from './field-options.js';
import type { FieldName } from './paths.js';
import type { AdminRequest, PerRequest, RowRequest } from './request.js';
import type { Sql } from './sql.js';
import type { WriteRequest } from './transaction.js';
import type { Validator } from './validation.js';

type Async<Value> = Value | Promise<Value>;
type Plain = string | number | boolean | null;

/** The fields of an action's form, by name. */
export type ActionFields = Readonly<Record<string, ExtraField>>;

type Typed<Field> = Field extends { readonly type: 'integer' }
  ? number
  : Field extends { readonly type: 'boolean' }
    ? boolean
    : string;

/** What the person entered, as the HTTP API carries values: a decimal or a date is a string. */
export type ActionParams<Fields> = string extends keyof Fields
  ? Readonly<Record<string, Plain>>
  : {
      readonly [Name in keyof Fields]:
        Typed<Fields[Name]> | (Fields[Name] extends { readonly required: true } ? never : null);
    };

export interface ActionRequest<Fields> extends AdminRequest {
  readonly params: ActionParams<Fields>;
}

/** Some of the selected rows, locked in one transaction. What is changed in them is saved and audited. */
export interface ActionBatch<Row, Fields> extends WriteRequest, ActionRequest<Fields> {
  readonly rows: readonly { -readonly [Name in keyof Row]: Row[Name] }[];
  /**
   * The same for a row each time that this job tries it. Give it to services that the transaction does not cover.
   * @example await payments.refund(order.reference, { key: idempotencyKey(order) })
   */
  readonly idempotencyKey: (row: Row) => string;
  /**
   * Leaves a row unsaved, and lists it with the reason.
   * @example if (book.price === null) skip(book, 'It has no price.')
   */
  readonly skip: (row: Row, reason: string) => void;
  /**
   * Adds to the action's `file`.
   * @example write(`${book.isbn}\n`)
   */
  readonly write: (content: string | Uint8Array) => void;
}

/** What every kind of action takes. */
export interface ActionSettings<Row, Fields> {
  /**
   * Its name in the menu. Default: made from its name.
   * @example description: 'Mark as published'
   */
  readonly description?: string;
  /**
   * A line about it, above its form.
   * @example help: 'Customers see the books at once.'
   */
  readonly help?: string;
  /**
   * The rights that it needs, all of them, on the model and on each row: the four, or those that the model or
   * the site declares in `permissions`. A grant that names the action stands in for them. Default: `['change']`.
   * @example permissions: ['view']
   */
  readonly permissions?: readonly ('view' | 'add' | 'change' | 'delete' | (string & {}))[];
  /**
   * Narrows who may run it: asked once without a row, and then about each row.
   * @example hasPermission: ({ user, row }) => user.superuser || row?.status !== 'withdrawn'
   */
  readonly hasPermission?: (request: RowRequest<Row>) => Async<boolean>;
  /**
   * A form to fill in first.
   * @example params: { percent: { type: 'integer', required: true } }
   */
  readonly params?: Fields;
  /**
   * Judges the form as a whole. A schema is given `params`.
   * @example validate: ({ params }) => params.percent > 90 && { percent: 'Give at most 90.' }
   */
  readonly validate?: Validator<ActionRequest<NoInfer<Fields>>>;
  /**
   * The question to ask first, or `false` to ask none about ticked rows.
   * @example confirm: ({ count }) => `Send ${count} letters?`
   */
  readonly confirm?: boolean | ((request: AdminRequest & { readonly count: number }) => Async<string>);
  /**
   * Shows its button as a warning.
   * @example destructive: true
   */
  readonly destructive?: boolean;
  /**
   * The result, in place of Teal's own sentence.
   * @example message: ({ done }) => `${done} books are on sale.`
   */
  readonly message?: (
    request: ActionRequest<NoInfer<Fields>> &
      Readonly<Record<'total' | 'done' | 'failed' | 'skipped', number>>,
  ) => Async<string>;
  /**
   * The most rows that one job handles in a second. People can lower it, but not raise it.
   * @example rateLimit: 200
   */
  readonly rateLimit?: number;
  /**
   * The most rows in a batch. Teal takes fewer where a batch would be slow.
   * @example batchSize: 1
   */
  readonly batchSize?: number;
  /**
   * Whether its changes to the selected rows can be put back. Default: true for an update, false for code.
   * @example undoable: true
   */
  readonly undoable?: boolean;
}

export interface CodeActionOptions<Row, Fields> extends ActionSettings<Row, Fields> {
  /**
   * A file for the person who ran it: `header`, then all that `run` writes, then `footer`.
   * @example file: { name: 'prices.csv', type: 'text/csv', header: 'isbn,price\n' }
   */
  readonly file?: {
    readonly name: string;
    readonly type?: string;
    readonly header?: string;
    readonly footer?: string;
  };
  /**
   * Handles a batch. If it throws, the batch is rolled back and split, until the bad row fails alone.
   * @example run: ({ rows }) => rows.forEach((book) => (book.pages += 1))
   */
  readonly run: (batch: ActionBatch<Row, NoInfer<Fields>>) => Async<unknown>;
}

type Settable<Value> = [Value] extends [Plain | undefined] ? Value : Plain | Date | readonly Plain[];

/** New values by field, as the HTTP API carries them or as SQL over the row. A foreign key takes its target's key. */
export type UpdateValues<Row> = {
  readonly [Name in FieldName<Row>]?: Settable<Name extends keyof Row ? Row[Name] : unknown> | Sql;
};

/** What `action` and `action.update` give, for `actions`. */
export interface Action<Row = never> {
  readonly kind: 'code-action' | 'update-action';
  readonly name: string;
  readonly options: object;
  readonly values?: object;
  /** Never set. It lets the hooks know their rows' type. */
  readonly row?: (row: Row) => void;
}

export interface ActionOptions<Row> {
  /**
   * The model's own actions. One replaces the site's of the same name, a name brings back one that the site has
   * disabled, and `null` switches all off.
   * @example actions: [action.update('publish', { status: 'published' })]
   */
  readonly actions?: PerRequest<readonly (Action<Row> | string)[] | null>;
  /**
   * The names of actions not to offer here. The built-in ones are `delete` and `update`.
   * @example disabledActions: ({ user }) => (user.superuser ? [] : ['delete'])
   */
  readonly disabledActions?: PerRequest<readonly string[]>;
  /**
   * Shows the actions above the list. Default: true.
   * @example actionsOnTop: false
   */
  readonly actionsOnTop?: PerRequest<boolean>;
  /**
   * Shows the actions below the list.
   * @example actionsOnBottom: true
   */
  readonly actionsOnBottom?: PerRequest<boolean>;
  /**
   * Shows how many rows are selected. Default: true.
   * @example actionsSelectionCounter: false
   */
  readonly actionsSelectionCounter?: PerRequest<boolean>;
}

type NoFields = Record<never, ExtraField>;

/**
 * An action that runs your code on the selected rows, in batches.
 * @example action('addPage', { run: ({ rows }) => rows.forEach((book) => (book.pages += 1)) })
 */
export function action<Row, const Fields extends ActionFields = NoFields>(
  name: string,
  options: CodeActionOptions<NoInfer<Row>, Fields>,
): Action<Row> {
  return { kind: 'code-action', name, options };
}

/**
 * An action that sets fields. It runs as SQL, unless a hook or a listener needs the rows.
 * @example action.update('publish', { status: 'published' })
 * @example action.update('reprice', ({ params }) => ({ price: params.price }), { params: { price: { type: 'decimal' } } })
 */
action.update = <Row, const Fields extends ActionFields = NoFields>(
  name: string,
  values: PerRequest<UpdateValues<NoInfer<Row>>, ActionRequest<NoInfer<Fields>>>,
  options: ActionSettings<NoInfer<Row>, Fields> = {},
): Action<Row> => ({ kind: 'update-action', name, options, values });
