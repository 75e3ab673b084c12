import type { Node } from 'libpg-query';
import type { Predicate } from '../proof/predicate.js';

/**
 * The catalog as the linter imagines it after each statement. It is plain data, so `structuredClone` copies it, and an
 * object keeps its `id` through copies and renames.
 */
export interface Schema {
  relations: Relation[];
  types: Type[];
  routines: Routine[];
  searchPath: string[];
  timeZone: string;
  lockTimeout: boolean;
  /** The script has installed an extension, whose types and functions the catalog does not show yet. */
  extended: boolean;
}

/** What no statement of a script changes. */
export interface Server {
  readonly role: string;
  readonly tablespace: string;
  /** By `source>target` type ids. */
  readonly casts: ReadonlyMap<string, { readonly binary: boolean; readonly context: 'i' | 'a' | 'e' }>;
  /** The grants that a new table gets. */
  readonly defaultGrants: readonly Grant[];
}

export interface Named {
  readonly id: string;
  schema: string;
  name: string;
}

export interface Grant {
  readonly role: string;
  readonly privilege: string;
}

export interface Relation extends Named {
  kind: 'table' | 'partitioned' | 'view' | 'materialized view' | 'foreign table' | 'sequence';
  /** It was there before the first statement. */
  existing: boolean;
  /** Reading it takes a time that grows with the data. What it holds today is beside the point. */
  large: boolean;
  unlogged: boolean;
  tablespace: string;
  accessMethod: string;
  owner: string;
  grants: Grant[];
  rowSecurity: boolean;
  forcedRowSecurity: boolean;
  policies: { name: string; permissive: boolean }[];
  columns: Column[];
  constraints: Constraint[];
  indexes: Index[];
  triggers: Trigger[];
  parents: Relation[];
  /** Undefined for an expression, or several columns. */
  partitionKey?: Column;
  partition?: 'default' | 'bounded';
  /** Ids of what it is dropped with: what a view reads, or the column that owns a sequence. */
  needs: string[];
  writable: boolean;
  /** The table that a view made by the script passes writes to. */
  base?: Relation;
  lastValue?: string;
}

export interface Column {
  readonly id: string;
  name: string;
  type: ColumnType;
  collation?: string;
  notNull: boolean;
  /** `needs` holds the ids of the functions and sequences that it calls. */
  default?: { needs: string[] };
  identity?: 'always' | 'by default';
  generated?: 'stored' | 'virtual';
  /** By the planner's statistics, one value matches few rows however large the table grows. */
  selective?: boolean;
  /** The column of `base` that a view's column shows. */
  source?: Column;
}

export interface ColumnType {
  readonly type: Type;
  /** As written: a length, or a precision and scale. For an interval, the mask of its fields and a precision. */
  readonly modifiers: readonly number[];
  readonly array: boolean;
}

export interface Type extends Named {
  /** `pg_type.typcategory`. */
  category: string;
  labels?: string[];
  domain?: { base: ColumnType; notNull: boolean; checks: string[]; default?: Node };
}

export interface Constraint {
  readonly id: string;
  name: string;
  kind: 'check' | 'not null' | 'foreign key' | 'index';
  columns: Column[];
  valid: boolean;
  predicate?: Predicate;
  references?: Relation;
}

export interface Index {
  readonly id: string;
  name: string;
  /** Undefined stands for an expression. */
  keys: (Column | undefined)[];
  /** Every column that it mentions anywhere. */
  columns: Column[];
  method: string;
  unique: boolean;
  nullsEqual: boolean;
  exclusion: boolean;
  /** The shape of its expressions and its WHERE; empty when it has none. */
  computed: string;
  valid: boolean;
}

export interface Trigger {
  name: string;
  routine: Routine | undefined;
  beforeInsert: boolean;
  instead: boolean;
}

export interface Routine extends Named {
  /** Ids of its input types, with [] for an array. */
  signature: string[];
  optional: number;
  variadic: boolean;
  volatile: boolean;
  aggregate: boolean;
  trigger: boolean;
  /** The planner may replace a call by the body. */
  inlinable: boolean;
  language: string;
  /** Its CREATE statement. PostgreSQL's own and an extension's have none, and are trusted. */
  definition?: string;
}

export function emptyRelation(named: Named, kind: Relation['kind'], owner: string): Relation {
  return {
    ...named,
    kind,
    owner,
    existing: false,
    large: false,
    unlogged: false,
    tablespace: '',
    accessMethod: 'heap',
    grants: [],
    rowSecurity: false,
    forcedRowSecurity: false,
    policies: [],
    columns: [],
    constraints: [],
    indexes: [],
    triggers: [],
    parents: [],
    needs: [],
    writable: kind !== 'materialized view' && kind !== 'sequence',
  };
}
