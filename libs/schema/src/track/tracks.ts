// A track follows one table, column, rule or enum through all the operations of a rollout. Its `base` is what the
// database has until contract: blue's definition, or the one that it was created with. A plan is made from tracks, not
// from operations, so several changes to one column cost one copy of it.
//
// Hand-written operations of the expand phase cut a rollout into numbered segments, which run in order.

import type { Column, RunCode, RunSql } from '@teal/admin/migrations';
import { columnsOf, isForeignKey, type Rule } from '../state/rules.js';
import type { TableState } from '../state/state.js';

/** An expression, and the columns that its names meant when it was written. */
export interface Bound {
  readonly sql: string;
  readonly columns: ReadonlyMap<string, ColumnTrack>;
}

export interface EnumTrack {
  readonly base: { readonly name: string; readonly values: readonly string[] };
  /** Undefined once removed. */
  name: string | undefined;
  values: readonly string[];
  replace: Readonly<Record<string, string>>;
  createdIn?: number;
  alteredIn?: number;
  /** The migration that renamed it, removed it or took values from it. */
  pendingBy?: string;
}

export interface ColumnTrack {
  base: Column;
  /** Undefined once removed. */
  current: Column | undefined;
  baseEnum: EnumTrack | undefined;
  enum: EnumTrack | undefined;
  addedIn?: number;
  /** When it was last renamed, retyped, filled or removed. */
  shapedIn?: number;
  alteredIn?: number;
  /** The migration that renamed, retyped or removed it. */
  pendingBy?: string;
  /** The migration that gave it a type, so that `up` and `down` convert its values. */
  retypedBy?: string;
  fill?: Bound;
  up?: Bound;
  down?: Bound;
}

export interface RuleTrack {
  /** As it was written. `columns` and `parent` say what its names meant then. */
  readonly rule: Rule;
  readonly columns: ReadonlyMap<string, ColumnTrack>;
  readonly parent?: { readonly table: TableTrack; readonly columns: readonly ColumnTrack[] };
  /** Undefined once removed. */
  name: string | undefined;
  readonly addedIn?: number;
  readonly early?: boolean;
  removedIn?: number;
}

export interface TableTrack {
  base: TableState;
  /** Undefined once removed. */
  name: string | undefined;
  comment: string | undefined;
  primaryKeyName: string | undefined;
  columns: ColumnTrack[];
  rules: RuleTrack[];
  createdIn?: number;
  /** When it was renamed or removed. */
  shapedIn?: number;
  pendingBy?: string;
  touched: boolean;
  /** Changed by hand on top of other changes, so that the track no longer matches the state. */
  sealed: boolean;
}

export interface HandWritten {
  readonly operation: RunSql | RunCode;
  readonly migration: string;
  /** Among the migration's `runCode` operations, in the order in which they run. */
  readonly position: number;
  readonly segment: number;
  /** Whether a schema operation comes after it. */
  followed: boolean;
}

export interface Tracks {
  readonly tables: TableTrack[];
  readonly enums: EnumTrack[];
  readonly extensions: { readonly name: string; readonly segment: number }[];
  readonly handWritten: HandWritten[];
}

export function columnsByName(table: TableTrack): Map<string, ColumnTrack> {
  return new Map(
    table.columns.flatMap((column) => (column.current ? [[column.current.name, column] as const] : [])),
  );
}

export function pick(
  columns: ReadonlyMap<string, ColumnTrack>,
  names: readonly string[],
): Map<string, ColumnTrack> {
  return new Map([...columns].filter(([name]) => names.includes(name)));
}

export function trackRule(
  rule: Rule,
  table: TableTrack,
  parent: TableTrack | undefined,
  columnsIn: (table: TableTrack) => ReadonlyMap<string, ColumnTrack> = columnsByName,
): RuleTrack {
  const own = { rule, name: rule.name, columns: pick(columnsIn(table), columnsOf(rule)) };
  if (!parent || !isForeignKey(rule)) return own;
  const columns = rule.references.columns.flatMap((name) => columnsIn(parent).get(name) ?? []);
  return columns.length === rule.references.columns.length
    ? { ...own, parent: { table: parent, columns } }
    : own;
}

/** Whether an enum can get from one list of values to the other by adding values alone. */
export function onlyAdds(from: readonly string[], to: readonly string[]): boolean {
  return JSON.stringify(to.filter((value) => from.includes(value))) === JSON.stringify(from);
}
