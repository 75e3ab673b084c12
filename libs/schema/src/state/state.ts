import type { Column, Constraint, Index, PrimaryKey } from '@teal/admin/migrations';

export interface TableState {
  /** `book` in the connection's current schema, or `sales.order`. */
  readonly name: string;
  /** The app whose migration created it. */
  readonly app: string;
  readonly columns: readonly Column[];
  readonly primaryKey?: PrimaryKey;
  readonly indexes: readonly Index[];
  readonly constraints: readonly Constraint[];
  readonly comment?: string;
}

export interface EnumState {
  readonly name: string;
  readonly app: string;
  readonly values: readonly string[];
}

/** The schema as a release sees it. */
export interface SchemaState {
  readonly tables: readonly TableState[];
  readonly enums: readonly EnumState[];
  readonly extensions: readonly string[];
}

export const EMPTY_STATE: SchemaState = { tables: [], enums: [], extensions: [] };

export interface QualifiedName {
  readonly schema: string;
  readonly name: string;
}

/** Where a table or enum of the state is. */
export function locate(name: string, defaultSchema: string): QualifiedName {
  const dot = name.indexOf('.');
  return dot < 0
    ? { schema: defaultSchema, name }
    : { schema: name.slice(0, dot), name: name.slice(dot + 1) };
}

export function named<T extends { readonly name: string }>(items: readonly T[], name: string): T | undefined {
  return items.find((item) => item.name === name);
}
