import type { QualifiedName, SchemaState } from '../state/state.js';

/** Columns, views, functions, indexes, constraints and types that exist only during a rollout start with this. */
export const HELPER_PREFIX = '_teal_';

export type Phase = 'expand' | 'backfill' | 'validate' | 'verify' | 'contract' | 'abort';

export type LockMode =
  | 'ACCESS SHARE'
  | 'ROW SHARE'
  | 'ROW EXCLUSIVE'
  | 'SHARE UPDATE EXCLUSIVE'
  | 'SHARE'
  | 'SHARE ROW EXCLUSIVE'
  | 'ACCESS EXCLUSIVE';

export interface Lock {
  readonly table: QualifiedName;
  readonly mode: LockMode;
}

interface StepBase {
  /** Unique in its plan. */
  readonly id: string;
  readonly phase: Phase;
  readonly description: string;
  /** The strongest lock on each table. Empty for the user's own SQL and code, whose locks the planner cannot know. */
  readonly locks: readonly Lock[];
  /** On an abort step: it runs only if this step is done, or is an `index` step that has begun. */
  readonly undoes?: string;
  /** If the query gives a row, the step counts as done without running, and any warning is shown. It may scan a table. */
  readonly skipIf?: { readonly sql: string; readonly warning?: string };
  /** The migration whose `runSql` or `runCode` this is. */
  readonly handWritten?: string;
}

/** One transaction, under the lock timeout and with no statement timeout. It is not safe to run twice. */
export interface SqlStep extends StepBase {
  readonly kind: 'sql';
  /** Each is sent as a simple query, and the user's own may hold several statements. */
  readonly statements: readonly string[];
}

/** `CREATE INDEX CONCURRENTLY`. A valid index of this name means that it is done; an invalid one is dropped first. */
export interface IndexStep extends StepBase {
  readonly kind: 'index';
  readonly index: QualifiedName;
  readonly sql: string;
}

/** One statement outside a transaction and the lock timeout, such as `DROP INDEX CONCURRENTLY`. Safe to run twice. */
export interface ConcurrentStep extends StepBase {
  readonly kind: 'concurrent';
  readonly sql: string;
}

/** `UPDATE table SET set WHERE (where) AND <a range of the key>`, in batches. The table has no alias. Safe to run twice. */
export interface BackfillStep extends StepBase {
  readonly kind: 'backfill';
  readonly table: QualifiedName;
  /** The primary key's columns, unquoted, with their SQL types. */
  readonly key: readonly { readonly name: string; readonly type: string }[];
  readonly set: string;
  readonly where: string;
  /** Run in each batch's transaction, around its UPDATE. They keep triggers from firing. */
  readonly before: readonly string[];
  readonly after: readonly string[];
}

/** A read that must give no row. It may scan a table. An error of class 22 (bad data) fails it in the same way. */
export interface CheckStep extends StepBase {
  readonly kind: 'check';
  /** Gives a few rows at most, with one text column, `key`, that holds an offending row's primary key. */
  readonly sql: string;
  /** What is wrong and what to do, in whole sentences. */
  readonly message: string;
}

/** The user's function, in one transaction. `codeOf` finds it in the migration files. */
export interface CodeStep extends StepBase {
  readonly kind: 'code';
  readonly migration: string;
  /** Which of the migration's `runCode` operations, from 0. */
  readonly position: number;
  readonly reverse: boolean;
}

export type Step = SqlStep | IndexStep | ConcurrentStep | BackfillStep | CheckStep | CodeStep;

export interface AppliedMigration {
  /** `app/name`. */
  readonly id: string;
  readonly checksum: string;
}

/** A table, or one of its columns, by the name that it has in the database between `start` and `finish`. */
export interface DataPlace {
  readonly table: QualifiedName;
  readonly column?: string;
}

/** A column that a plan renames or drops. */
export interface ReshapedColumn {
  readonly from: string;
  /** Null if it is dropped. */
  readonly to: string | null;
  /** Its values may mean something else under the new name. */
  readonly converted?: boolean;
  /** Only the state says so, and the database may have had the new name before the rollout. */
  readonly byHand?: boolean;
}

/** A table that a plan renames or drops, or whose columns it does. */
export interface ReshapedTable extends Pick<ReshapedColumn, 'byHand'> {
  readonly from: QualifiedName;
  readonly to: QualifiedName | null;
  readonly columns: readonly ReshapedColumn[];
}

/** Plain JSON. It is made once, before the first step, and stored: a half-changed catalog would give another. */
export interface Plan {
  /** Going `backward`, finishing takes `migrations` off the list of applied ones. */
  readonly direction: 'forward' | 'backward';
  readonly migrations: readonly AppliedMigration[];
  /** Pending migrations that are left for the next rollout. */
  readonly waiting: readonly { readonly id: string; readonly reason: string }[];
  /** Expand, backfill and validate steps, in the order in which they run. Green may start after the last. */
  readonly start: readonly Step[];
  /** The `verify` steps, which only read, and then the `contract` steps. */
  readonly finish: readonly Step[];
  /** Back to blue from anywhere before the first contract step. */
  readonly abort: readonly Step[];
  /** Where "no statement fails for values that both schemas allow" needs a footnote, a sentence each. */
  readonly exceptions: readonly string[];
  /** What `finish` drops with its data. */
  readonly destroys: readonly DataPlace[];
  /** What only green has, and `abort` drops with its data. */
  readonly greenOnly: readonly DataPlace[];
  /** Columns and views that repeat others under green's names until `finish`. */
  readonly duplicates: readonly DataPlace[];
  /** The audit log is read by this, long after the rollout. For a stored plan that lacks it, see `inferReshaped`. */
  readonly reshaped?: readonly ReshapedTable[];
  readonly defaultSchema: string;
  readonly blue: SchemaState;
  readonly green: SchemaState;
}
