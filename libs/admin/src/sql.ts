/** A column of the row, inside `sql`. */
export interface FieldReference {
  readonly kind: 'field';
  readonly name: string;
}

/** A piece of SQL from the `sql` tag. */
export interface Sql {
  readonly kind: 'sql';
  readonly texts: readonly string[];
  readonly values: readonly (FieldReference | Sql | string | number | bigint | boolean | Date | null)[];
}

/**
 * SQL of your own. What you put in `${…}` is sent as a parameter, never as SQL, except `field()` and other `sql`.
 * Teal's access rules do not reach into the tables that it names.
 * @example sql`${field('price')} / nullif(${field('pages')}, 0)`
 */
export function sql(texts: TemplateStringsArray, ...values: Sql['values']): Sql {
  return { kind: 'sql', texts: [...texts], values };
}

/**
 * One of the row's own fields, inside `sql`.
 * @example sql`upper(${field('title')})`
 */
export function field(name: string): FieldReference {
  return { kind: 'field', name };
}
