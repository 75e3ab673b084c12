import type { RowOf, Target } from './define-admin.js';
import type { LogEntry, LogFilter } from './log-entries.js';
import type { AdminRequest } from './request.js';
import type { Sql } from './sql.js';

type Values<Row> = { readonly [Name in keyof Row]?: Row[Name] | Partial<Row[Name]> };

/** The transaction that a hook runs in. It is trusted: the person's rights and the form's rules do not limit it. */
export interface Transaction {
  /**
   * Adds a row, with an audit entry.
   * @example await transaction.add(Note, { text: 'Price changed' })
   */
  add<Model extends Target>(model: Model, values: Values<RowOf<Model>>): Promise<RowOf<Model>>;

  /**
   * Changes a row, with an audit entry. `id` is the row's id in the HTTP API.
   * @example await transaction.change(Book, line.book.id, { inStock: false })
   */
  change<Model extends Target>(
    model: Model,
    id: string | number,
    values: Values<RowOf<Model>>,
  ): Promise<RowOf<Model>>;

  /**
   * Deletes a row, with an audit entry.
   * @example await transaction.delete('public.draft', 7)
   */
  delete(model: Target, id: string | number): Promise<void>;

  /**
   * Puts a message into a row's history: on this write's entry for the row, or else in an entry of its own.
   * @example await transaction.log(Order, order.id, 'Sent the reminder.')
   */
  log(model: Target, id: string | number, message: string): Promise<void>;

  /**
   * Reads the audit log, newest first. This write's own entries come when it ends.
   * @example await transaction.logEntries({ table: 'public.book', rowId: book.id, limit: 1 })
   */
  logEntries(filter?: LogFilter): Promise<LogEntry[]>;

  /**
   * Runs SQL. What it changes is audited only in the rows that are being saved.
   * @example await transaction.query<{ n: number }>(sql`SELECT count(*)::int AS n FROM book WHERE isbn = ${isbn}`)
   */
  query<Result = Record<string, unknown>>(statement: Sql): Promise<Result[]>;

  /**
   * TypeORM's `EntityManager` for this transaction, when there is a data source. It is audited as `query` is.
   * @example await transaction.manager<EntityManager>().countBy(Order, { customer })
   */
  manager<Manager>(): Manager;
}

export type MessageLevel = 'success' | 'info' | 'warning' | 'error';

/** What a hook receives inside a write. */
export interface WriteRequest extends AdminRequest {
  readonly transaction: Transaction;
  /** Shows the person a message once the write has committed. */
  readonly message: (text: string, level?: MessageLevel) => void;
}
