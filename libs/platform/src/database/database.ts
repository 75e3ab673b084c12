import type { Writable } from 'node:stream';
import type { Pool, PoolClient } from 'pg';
import type { DataSource } from 'typeorm';
import type { Keyring } from '../keyring.js';
import { cancelStatement } from './cancel.js';
import { type Queryable, Session } from './session.js';

export interface ReadOptions {
  /** Cancels the running statement. */
  readonly signal?: AbortSignal;
  readonly timeoutMs?: number;
}

/** Set for each transaction, not each connection, so that a pooler can share connections. */
function localSettings(timeoutMs: number, searchPath: string | undefined): string {
  return [
    ...(searchPath === undefined ? [] : [`search_path = ${searchPath}`]),
    `statement_timeout = ${Math.ceil(timeoutMs)}`,
    'idle_in_transaction_session_timeout = 60000',
    'DateStyle = ISO',
    'extra_float_digits = 1',
    'jit = off',
  ]
    .map((setting) => `SET LOCAL ${setting}`)
    .join('; ');
}

/** COMMIT has no time limit, and checking a deferred foreign key can wait for a lock. */
const CHECK_DEFERRED = 'SET CONSTRAINTS ALL IMMEDIATE';

const ignore = (): void => undefined;

/**
 * Sends a statement without waiting for it, in one packet with whatever else this turn sends: a write to the socket
 * costs more than most statements. False if the connection is not pipelined, as the pool of a project's data source
 * is not, since its code may use cursors.
 */
function sendAhead(client: PoolClient, text: string): boolean {
  const { pipeline, connection } = client as unknown as {
    pipeline?: boolean;
    connection: { stream: Writable };
  };
  if (!pipeline) return false;
  connection.stream.cork();
  process.nextTick(() => connection.stream.uncork());
  // Should BEGIN fail, so does the statement behind it; ROLLBACK fails only with its connection.
  client.query(text).catch(ignore);
  return true;
}

/** A bounded pool whose every use is a transaction with a time limit. */
export class Database implements Queryable {
  constructor(
    private readonly pool: Pool,
    private readonly timeoutMs: number,
    /** Replaces the role's own search path, where that would lead into Teal's schemas. */
    readonly searchPath?: string,
    /** The data source that owns the pool, when the models come from entities. */
    private readonly dataSource?: DataSource,
    /** Without them, nothing can be written to the audit log. They are never sent to the database. */
    readonly keys?: Keyring,
  ) {}

  /** The pool's connections, and the callers that wait for one. */
  get usage(): { used: number; idle: number; waiting: number } {
    const { totalCount, idleCount, waitingCount } = this.pool;
    return { used: totalCount - idleCount, idle: idleCount, waiting: waitingCount };
  }

  /** One statement on Teal's own tables. */
  async query<T>(text: string, values?: readonly unknown[]): Promise<T[]> {
    const client = await this.acquire();
    try {
      return await new Session(client).query<T>(text, values);
    } finally {
      client.release();
    }
  }

  /** The server itself refuses any write in here, even by a function that a view calls. */
  async read<T>(work: (session: Session) => Promise<T>, options: ReadOptions = {}): Promise<T> {
    const { signal, timeoutMs = this.timeoutMs } = options;
    const client = await this.acquire();
    const cancel = (): void => cancelStatement(client);
    signal?.addEventListener('abort', cancel);
    try {
      const begin = `BEGIN READ ONLY; ${localSettings(timeoutMs, this.searchPath)}`;
      if (!sendAhead(client, begin)) await client.query(begin);
      return await work(new Session(client, undefined, signal, this.keys));
    } finally {
      signal?.removeEventListener('abort', cancel);
      // A cancel request may arrive late and hit the connection's next user, so that connection is dropped.
      if (signal?.aborted) client.release(true);
      else this.rollBackAndRelease(client);
    }
  }

  async write<T>(work: (session: Session) => Promise<T>): Promise<T> {
    if (this.dataSource) return this.writeThrough(this.dataSource, work);
    const client = await this.acquire();
    try {
      await client.query(`BEGIN; ${localSettings(this.timeoutMs, this.searchPath)}`);
      const result = await work(new Session(client, undefined, undefined, this.keys));
      await client.query(`${CHECK_DEFERRED}; COMMIT`);
      client.release();
      return result;
    } catch (error) {
      this.rollBackAndRelease(client);
      throw error;
    }
  }

  async close(): Promise<void> {
    await (this.dataSource ? this.dataSource.destroy() : this.pool.end());
  }

  /** TypeORM opens the transaction, so that subscribers hear of it and their own writes join it. */
  private async writeThrough<T>(dataSource: DataSource, work: (session: Session) => Promise<T>): Promise<T> {
    const runner = dataSource.createQueryRunner('master');
    try {
      const client = (await runner.connect()) as PoolClient;
      await runner.startTransaction();
      await client.query(localSettings(this.timeoutMs, this.searchPath));
      const result = await work(new Session(client, runner, undefined, this.keys));
      await client.query(CHECK_DEFERRED);
      await runner.commitTransaction();
      return result;
    } catch (error) {
      if (runner.isTransactionActive) await runner.rollbackTransaction().catch(ignore);
      throw error;
    } finally {
      await runner.release();
    }
  }

  private async acquire(): Promise<PoolClient> {
    const client = await this.pool.connect();
    // A connection that drops while it is lent out fails its statement; without a listener it would end the process.
    if (!client.listeners('error').includes(ignore)) client.on('error', ignore);
    return client;
  }

  /** Not awaited: the answer need not wait for it. */
  private rollBackAndRelease(client: PoolClient): void {
    // With someone waiting for the connection, ROLLBACK shares a packet with their first statement.
    if (this.pool.waitingCount > 0 && sendAhead(client, 'ROLLBACK')) return client.release();
    client.query('ROLLBACK').then(
      () => client.release(),
      () => client.release(true),
    );
  }
}
