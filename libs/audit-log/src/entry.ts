import type { ModelRef } from '@teal/model';
import type { Cell } from '@teal/platform';

/** Who makes a change. The id is null for the command line, which acts as no account. */
export interface Author {
  readonly id: string | null;
  readonly name: string;
  readonly address: string | null;
  /** Of the API token that they use. No entry holds it, but a job that they start keeps to it. */
  readonly scope?: readonly { readonly model: ModelRef; readonly rights: readonly string[] }[] | null;
}

const ACTIONS = ['add', 'change', 'delete', 'restore'] as const;
export type Action = (typeof ACTIONS)[number];

export const isAction = (name: string): name is Action => ACTIONS.some((action) => action === name);

/** What is recorded although it changes no row. */
export type Event =
  'sign-in' | 'sign-in-failed' | 'sign-out' | 'export' | 'approve' | 'reject' | 'erase' | 'prune';

/** PostgreSQL's own text by column name: exact, and independent of any configuration. */
export type Values = Readonly<Record<string, Cell>>;

export interface LinkedRow {
  readonly id: string;
  readonly label: string;
}

/** Rows linked to and unlinked from the entry's row, through one link table. */
export interface LinkChange {
  readonly through: ModelRef;
  /** The link table's columns that point at the entry's row. */
  readonly columns: readonly string[];
  readonly added: readonly LinkedRow[];
  readonly removed: readonly LinkedRow[];
}

/** A row that was saved in an inline of the entry's row. */
export interface InlineChange extends LinkedRow {
  readonly action: Action;
  readonly model: ModelRef;
  readonly modelLabel: string;
  /** The inline has rules of its own on who sees which of its rows. */
  readonly guarded: boolean;
}

/** What happened to one row. An addition has its whole row in `after`, and a deletion in `before`. */
export interface Change<Kind extends Action | Event = Action | Event> {
  readonly action: Kind;
  readonly model: ModelRef;
  readonly rowId: string;
  readonly rowLabel: string;
  readonly before?: Values;
  readonly after?: Values;
  /** Secret columns that the change touched. Their values are never stored. */
  readonly secretColumns?: readonly string[];
  readonly links?: readonly LinkChange[];
  readonly inlines?: readonly InlineChange[];
  /** Why it happened, where the values do not say. */
  readonly message?: string;
}

export interface Entry<Kind extends Action | Event = Action | Event> extends Required<
  Omit<Change<Kind>, 'message'>
> {
  readonly id: string;
  readonly at: string;
  readonly user: string;
  readonly userId: string | null;
  readonly address: string | null;
  readonly changeId: string;
  readonly jobId: string | null;
  readonly traceId: string | null;
  readonly message: string | null;
  /** The columns whose values have been taken out of it. */
  readonly erased: readonly string[];
}
