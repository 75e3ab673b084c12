import type { Column, Constraint, Index, TableDefinition } from './definitions.js';

/** `expand` runs while the old release still serves; `contract` runs once it has gone. */
export type DeclaredPhase = 'expand' | 'contract';

export interface Conversion {
  /**
   * The new value, from the row as the old release has it.
   * @example up: 'round(price * 100)'
   */
  readonly up?: string;
  /**
   * The old value, from the row as the new release has it.
   * @example down: 'price / 100.0'
   */
  readonly down?: string;
}

/** What changes in a column. `null` takes a setting away. */
export interface ColumnChanges {
  readonly type?: string;
  readonly enum?: string | null;
  readonly nullable?: boolean;
  readonly default?: string | null;
  readonly generated?: NonNullable<Column['generated']> | null;
  readonly computed?: string | null;
  readonly collation?: string | null;
  readonly comment?: string | null;
}

export interface Timing {
  /**
   * Enforces it from the expand phase on. The new release can then rely on it, as an upsert must; the old release's
   * writes that break it fail.
   * @example early: true
   */
  readonly early?: boolean;
}

export interface RunSqlOptions {
  readonly phase: DeclaredPhase;
  /** Undoes it, for `abort` and `revert`. An empty string says that nothing needs undoing. */
  readonly reverse?: string;
  /** With `false`, one statement runs outside a transaction. A crash may run it twice. */
  readonly transaction?: boolean;
}

export interface CodeContext {
  /** Runs a statement in the step's transaction, and gives its rows. */
  query<Row = Record<string, unknown>>(sql: string, values?: readonly unknown[]): Promise<Row[]>;
}

export type Code = (context: CodeContext) => unknown;

export interface RunCodeOptions {
  readonly phase: DeclaredPhase;
  /** Undoes it, for `abort` and `revert`. */
  readonly reverse?: Code;
}

export interface EnumOptions {
  /**
   * What becomes of the rows that hold a removed value.
   * @example replace: { withdrawn: 'draft' }
   */
  readonly replace?: Readonly<Record<string, string>>;
}

type Of<Kind extends string, Fields> = Readonly<{ kind: Kind } & Fields>;

/** An operation that both the state and the planner understand. */
export type SchemaOperation =
  | Of<'createTable', { table: string; definition: TableDefinition }>
  | Of<'removeTable', { table: string }>
  | Of<'renameTable', { table: string; to: string }>
  | Of<'commentTable', { table: string; comment: string | null }>
  | Of<'addColumn', { table: string; column: Column; fill?: string }>
  | Of<'removeColumn', { table: string; column: string; down?: string }>
  | Of<'renameColumn', { table: string; column: string; to: string }>
  | Of<'alterColumn', { table: string; column: string; changes: ColumnChanges } & Conversion>
  | Of<'addIndex', { table: string; index: Index } & Timing>
  | Of<'removeIndex', { table: string; name: string }>
  | Of<'renameIndex', { table: string; name: string; to: string }>
  | Of<'addConstraint', { table: string; constraint: Constraint } & Timing>
  | Of<'removeConstraint', { table: string; name: string }>
  | Of<'renameConstraint', { table: string; name: string; to: string }>
  | Of<'createEnum', { name: string; values: readonly string[] }>
  | Of<'removeEnum', { name: string }>
  | Of<'renameEnum', { name: string; to: string }>
  | Of<'alterEnum', { name: string; values: readonly string[] } & EnumOptions>
  | Of<'createExtension', { name: string }>;

export type RunSql = Of<'runSql', { sql: string } & RunSqlOptions>;
export type RunCode = Of<'runCode', { code: Code } & RunCodeOptions>;
export type DatabaseOperation = SchemaOperation | RunSql | RunCode;

export interface Separation {
  /** Change the database, and leave the state that `make` compares with the entities. */
  readonly databaseOperations?: readonly DatabaseOperation[];
  /** Change that state, and leave the database. */
  readonly stateOperations?: readonly SchemaOperation[];
}

export type Operation = DatabaseOperation | Of<'separateDatabaseAndState', Required<Separation>>;
