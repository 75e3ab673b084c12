type Leaf = string | number | boolean | bigint | Date | Uint8Array;

/** What a property leads to, through null, promises and arrays. */
type Target<Value> =
  Awaited<NonNullable<Value>> extends readonly (infer Item)[]
    ? NonNullable<Item>
    : NonNullable<Awaited<Value>>;

type Properties<Row> = {
  [Name in keyof Row & string]: NonNullable<Row[Name]> extends (...args: never) => unknown ? never : Name;
}[keyof Row & string];

type Paths<Row, Depth extends unknown[]> = string extends keyof Row
  ? string
  : {
      [Name in Properties<Row>]:
        | Name
        | (Target<Row[Name]> extends Leaf
            ? never
            : `${Name}.${Depth['length'] extends 2 ? string : Paths<Target<Row[Name]>, [...Depth, Name]>}`);
    }[Properties<Row>];

/** A field or relation, such as `title` or `publisher.name`. The compiler checks three levels; start-up checks all. */
export type FieldPath<Row> = Paths<Row, []>;

/** A field of the model itself, or of something embedded in it. */
export type FieldName<Row> = Paths<Row, [unknown]>;

/** A method that needs no arguments. */
export type MethodName<Row> = {
  [Name in keyof Row & string]: Row[Name] extends () => unknown ? Name : never;
}[keyof Row & string];
