import type { AdminOptions, TableRow } from './options.js';

export type EntityClass<Row> = new (...args: never) => Row;

/** A TypeORM `EntitySchema`, by its shape, so that the project's own version of TypeORM fits. */
export interface EntitySchemaOf<Row> {
  readonly options: { readonly name: string; readonly columns: { [Name in keyof Row]?: unknown } };
}

/** What `defineAdmin` gives, for the `models` of `defineConfig`. */
export interface AdminDefinition {
  readonly target: unknown;
  readonly options: object;
}

/** An entity, or a table's name. */
export type Target = string | EntityClass<unknown> | EntitySchemaOf<unknown>;
type RowOfOne<One> = One extends string
  ? TableRow
  : One extends EntityClass<infer Row>
    ? Row
    : One extends EntitySchemaOf<infer Row>
      ? Row
      : never;
/** The properties that all the rows have. */
type Shared<Rows> = Pick<Rows, keyof Rows>;
export type RowOf<Targets> = Targets extends readonly (infer One)[]
  ? Shared<RowOfOne<One>>
  : RowOfOne<Targets>;

/**
 * Says how an entity or table appears, or how each of several does.
 * @example defineAdmin(Book, { listDisplay: ['title', 'price'] })
 * @example defineAdmin(['public.font', 'public.publisher'], { ordering: ['name'] })
 */
export function defineAdmin<
  Targets extends Target | readonly Target[],
  Annotated extends string = never,
  Extra extends string = never,
>(target: Targets, options: AdminOptions<RowOf<Targets>, Annotated, Extra> = {}): AdminDefinition {
  return { target, options };
}
