import { quoteName, quoteTable } from '@teal/model';
import type { Cell, Statement } from '@teal/platform';
import type { BackfillStep } from '@teal/schema';
import pg from 'pg';

type Key = readonly Cell[];

/** The statements that walk a table in the order of its key. */
export class KeyRange {
  private readonly table: string;
  private readonly columns: string[];

  constructor(private readonly step: BackfillStep) {
    this.table = quoteTable(step.table);
    this.columns = step.key.map(({ name }) => quoteName(name));
  }

  highest(): Statement {
    const order = this.columns.map((column) => `${column} DESC`).join(', ');
    return {
      text: `SELECT ${this.columns.join(', ')} FROM ${this.table} ORDER BY ${order} LIMIT 1`,
      values: [],
    };
  }

  estimate(): string {
    return `EXPLAIN (FORMAT JSON) SELECT FROM ${this.table}`;
  }

  /** The key that ends a batch of this many rows. It gives no row when fewer are left. */
  end(after: Key | null, bound: Key, rows: number): Statement {
    const key = this.columns.join(', ');
    return {
      text: `SELECT ${key} FROM ${this.table} WHERE ${this.between(after, bound)} ORDER BY ${key} OFFSET $1 LIMIT 1`,
      values: [rows - 1],
    };
  }

  count(after: Key | null, bound: Key): Statement {
    return { text: `SELECT count(*) FROM ${this.table} WHERE ${this.between(after, bound)}`, values: [] };
  }

  update(after: Key | null, end: Key): string {
    // The line breaks end any comment that closes a user's expression.
    return `UPDATE ${this.table} SET ${this.step.set}\nWHERE (${this.step.where}\n) AND ${this.between(after, end)}`;
  }

  private between(after: Key | null, end: Key): string {
    const compare = (operator: string, key: Key): string => {
      const values = this.step.key.map(({ type }, index) => `${pg.escapeLiteral(key[index] ?? '')}::${type}`);
      return `(${this.columns.join(', ')}) ${operator} (${values.join(', ')})`;
    };
    return after ? `${compare('>', after)} AND ${compare('<=', end)}` : compare('<=', end);
  }
}
