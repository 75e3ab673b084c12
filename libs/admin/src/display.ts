import type { FieldPath, MethodName } from './paths.js';
import type { AdminRequest } from './request.js';
import type { Sql } from './sql.js';

export interface CellContext extends AdminRequest {
  /** The row's `pageAnnotations`, as the HTTP API gives them. */
  readonly annotations: Readonly<Record<string, unknown>>;
}

/** Gives a cell's value. The row has every field but the secrets, and the relations in `listSelectRelated`. */
export type CellFunction<Row> = (row: Row, context: CellContext) => unknown;

export type DisplayType = 'text' | 'integer' | 'decimal' | 'boolean' | 'date' | 'timestamp' | 'timestamptz';

export interface DisplayOptions<Row> {
  /** What the API and the address call the column. Default: the field's or function's name, or else the description. */
  readonly name?: string;
  /** The column's heading. */
  readonly description?: string;
  /** Shows the value as a yes, no or unknown mark. */
  readonly boolean?: boolean;
  /** How to show what a function or SQL gives. Default: `text`. */
  readonly type?: DisplayType;
  /** What sorting by the column sorts by. `-` reverses it. */
  readonly ordering?: `${'' | '-'}${FieldPath<Row>}` | Sql;
  /** What to show when the value is empty. */
  readonly emptyValue?: string;
  /** A CSS class for the column's cells, besides `column-NAME`. */
  readonly className?: string;
}

/** A field or path, a getter or method of the entity, an annotation's name, or `$label` for the row's label. */
type Named<Row, Annotated extends string> = FieldPath<Row> | MethodName<Row> | Annotated | '$label';

export interface Display<Row, Name extends string = string> extends DisplayOptions<Row> {
  readonly kind: 'display';
  readonly source: Name | CellFunction<Row> | Sql;
}

export type ListColumn<Row, Annotated extends string = never> =
  Named<Row, Annotated> | CellFunction<Row> | Sql | Display<Row, Named<Row, Annotated>>;

/**
 * A list column with options.
 * @example display((book) => book.pages > 500, { description: 'Long', boolean: true, ordering: 'pages' })
 */
export function display<Row>(
  source: CellFunction<Row> | Sql,
  options?: NoInfer<DisplayOptions<Row>>,
): Display<Row, never>;
export function display<Row, const Name extends string>(
  source: Name,
  options?: NoInfer<DisplayOptions<Row>>,
): Display<Row, NoInfer<Name>>;
export function display<Row>(
  source: Display<Row>['source'],
  options: DisplayOptions<Row> = {},
): Display<Row> {
  return { ...options, kind: 'display', source };
}

/**
 * A value that several columns share. It is worked out once for each row in a request, however many of them ask.
 * @example const stock = computed((book: Book) => warehouse.look(book.isbn))
 */
export function computed<Row extends object, Value>(work: (row: Row) => Value): (row: Row) => Value {
  // Each request makes its own row objects, so nothing outlives it.
  const known = new WeakMap<Row, Value>();
  return (row) => {
    if (!known.has(row)) known.set(row, work(row));
    return known.get(row) as Value;
  };
}
