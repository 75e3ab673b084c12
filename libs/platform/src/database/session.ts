import type { ClientBase, CustomTypesConfig } from 'pg';
import type { QueryRunner } from 'typeorm';
import type { Keyring } from '../keyring.js';
import { clientSpan } from '../telemetry/index.js';

/** A value as PostgreSQL prints it, or NULL. */
export type Cell = string | null;

export interface Statement {
  readonly text: string;
  readonly values: readonly unknown[];
}

/** Runs SQL on Teal's own tables or the catalog, giving an object for each row. */
export interface Queryable {
  query<T>(text: string, values?: readonly unknown[]): Promise<T[]>;
}

/** SQL for one of Teal's own timestamps as the API gives it, whatever the connection's settings. */
export function isoInstant(column: string): string {
  return `to_char(${column} AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"')`;
}

const keep = (text: string): string => text;
const PARSERS = new Map<number, (text: string) => unknown>([
  [16, (text) => text === 't'],
  [21, Number],
  [23, Number],
  [26, Number],
  [700, Number],
  [701, Number],
  [114, JSON.parse],
  [3802, JSON.parse],
]);

// The driver's parsers are global and the project's code may replace them, so each statement brings its own.
const AS_TEXT = { getTypeParser: () => keep } as CustomTypesConfig;
const AS_VALUES: CustomTypesConfig = { getTypeParser: (oid: number) => PARSERS.get(oid) ?? keep };

/** One connection, for as long as one transaction lasts. */
export class Session implements Queryable {
  constructor(
    private readonly client: ClientBase,
    /** TypeORM's handle on the same transaction, when the models come from entities. */
    readonly runner?: QueryRunner,
    private readonly signal?: AbortSignal,
    /** Authenticates the audit entries that are written in it. */
    readonly keys?: Keyring,
  ) {}

  /** Runs a statement on users' data. Every value comes back as text, so none loses precision. */
  cells(statement: Statement): Promise<Cell[][]> {
    return this.run(statement.text, async () => {
      const config = { text: statement.text, values: [...statement.values], types: AS_TEXT };
      return (await this.client.query<Cell[]>({ ...config, rowMode: 'array' })).rows;
    });
  }

  query<T>(text: string, values: readonly unknown[] = []): Promise<T[]> {
    return this.run(text, async () => {
      const result = await this.client.query({ text, values: [...values], types: AS_VALUES });
      return result.rows as T[];
    });
  }

  /** Runs work that may fail without ending the transaction. */
  async attempt<T>(work: () => Promise<T>): Promise<T> {
    await this.query('SAVEPOINT teal_attempt');
    try {
      const result = await work();
      await this.query('RELEASE teal_attempt');
      return result;
    } catch (error) {
      await this.query('ROLLBACK TO teal_attempt; RELEASE teal_attempt');
      throw error;
    }
  }

  /** Runs work that may wait for something else, but no longer than the connection lives. */
  async whileConnected<T>(work: () => Promise<T>): Promise<T> {
    let lose: (error: Error) => void = () => undefined;
    const lost = new Promise<never>((_, reject) => (lose = reject));
    this.client.once('error', lose);
    try {
      return await Promise.race([work(), lost]);
    } finally {
      this.client.off('error', lose);
    }
  }

  private run<T>(text: string, call: () => Promise<T>): Promise<T> {
    this.signal?.throwIfAborted();
    const attributes = { 'db.system.name': 'postgresql', 'db.query.text': text };
    return clientSpan(/\w+/.exec(text)?.[0] ?? 'SQL', attributes, call);
  }
}
