import type { Writable } from 'node:stream';
import type { ClientConfig, Pool, PoolClient } from 'pg';
import type { DataSource } from 'typeorm';
import type { Keyring } from '../keyring.js';
import { cancelStatement } from './cancel.js';
import { type Queryable, Session } from './session.js';
import { stopWatching, watchForSilence } from './silence.js';

export interface ReadOptions {
  /** Cancels the running statement. */
  readonly signal?: AbortSignal;
  readonly timeoutMs?: number;
}

/** How a database is reached, as the first connection found out. */
export interface Reach {
  readonly connection: ClientConfig;
  /** Whether a pooler stands in between. */
  readonly pooled: boolean;
  /** The URL's settings that each transaction must make, because its connection could not. */
  readonly carried: readonly string[];
  /** Replaces the role's own search path, where that would lead into Teal's schemas. */
  readonly searchPath?: string;
}

export interface Limits {
  /** 0 is no limit. */
  readonly statementTimeoutMs: number;
  /** Without them, nothing can be written to the audit log. They are never sent to the database. */
  readonly keys?: Keyring;
}

/** Set for each transaction, not each connection, so that a pooler can share connections. */
function localSettings(timeoutMs: number, { carried, searchPath }: Reach): string {
  return [
    ...carried,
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

/** The pool of a project's data source is not, since its code may use cursors. */
const isPipelined = (client: PoolClient): boolean => (client as { pipeline?: boolean }).pipeline ?? false;

function release(client: PoolClient, drop = false): void {
  stopWatching(client);
  client.release(drop);
}

/** Sends the statements that set a transaction's limit, and holds the server to it from then on. */
function open(client: PoolClient, text: string, timeoutMs: number): Promise<unknown> {
  const sent = client.query(text);
  watchForSilence(client, timeoutMs);
  return sent;
}

/**
 * Sends a statement without waiting for it, in one packet with whatever else this turn sends: a write to the socket
 * costs more than most statements. False if the connection is not pipelined.
 */
function sendAhead(client: PoolClient, text: string): boolean {
  if (!isPipelined(client)) return false;
  const { connection } = client as unknown as { connection: { stream: Writable } };
  connection.stream.cork();
  process.nextTick(() => connection.stream.uncork());
  // Should BEGIN fail, so does the statement behind it; ROLLBACK fails only with its connection.
  client.query(text).catch(ignore);
  return true;
}

/** A bounded pool whose every use has a time limit. */
export class Database implements Queryable {
  readonly keys: Keyring | undefined;
  private readonly timeoutMs: number;

  constructor(
    private readonly pool: Pool,
    readonly reach: Reach,
    limits: Limits,
    /** The data source that owns the pool, when the models come from entities. */
    private readonly dataSource?: DataSource,
  ) {
    this.keys = limits.keys;
    this.timeoutMs = limits.statementTimeoutMs;
  }

  /** The pool's connections, and the callers that wait for one. */
  get usage(): { used: number; idle: number; waiting: number } {
    const { totalCount, idleCount, waitingCount } = this.pool;
    return { used: totalCount - idleCount, idle: idleCount, waiting: waitingCount };
  }

  /** The same pool with another limit for each statement. */
  within(statementTimeoutMs: number): Database {
    return new Database(this.pool, this.reach, { statementTimeoutMs, keys: this.keys }, this.dataSource);
  }

  /** One statement on Teal's own tables. */
  query<T>(text: string, values?: readonly unknown[]): Promise<T[]> {
    return this.statement((client) => new Session(client).query<T>(text, values));
  }

  /** Lends a connection for one statement. */
  async statement<T>(send: (client: PoolClient) => Promise<T>): Promise<T> {
    const client = await this.acquire();
    if (this.reach.carried.length > 0) return this.withSettings(client, send);
    // Most requests make several of these, so the limit is kept here and not by three more statements.
    let cancelled = false;
    watchForSilence(client, this.timeoutMs, () => {
      cancelled = true;
      cancelStatement(client);
    });
    try {
      return await send(client);
    } finally {
      release(client, cancelled);
    }
  }

  /** The server itself refuses any write in here, even by a function that a view calls. */
  async read<T>(work: (session: Session) => Promise<T>, options: ReadOptions = {}): Promise<T> {
    const { signal, timeoutMs = this.timeoutMs } = options;
    const client = await this.acquire();
    const cancel = (): void => cancelStatement(client);
    signal?.addEventListener('abort', cancel);
    try {
      const begin = `BEGIN READ ONLY; ${localSettings(timeoutMs, this.reach)}`;
      if (sendAhead(client, begin)) watchForSilence(client, timeoutMs);
      else await open(client, begin, timeoutMs);
      return await work(new Session(client, undefined, signal, this.keys));
    } finally {
      signal?.removeEventListener('abort', cancel);
      // A cancel request may arrive late and hit the connection's next user, so that connection is dropped.
      if (signal?.aborted) release(client, true);
      else this.rollBackAndRelease(client);
    }
  }

  async write<T>(work: (session: Session) => Promise<T>): Promise<T> {
    if (this.dataSource) return this.writeThrough(this.dataSource, work);
    const client = await this.acquire();
    try {
      await open(client, `BEGIN; ${localSettings(this.timeoutMs, this.reach)}`, this.timeoutMs);
      const result = await work(new Session(client, undefined, undefined, this.keys));
      await client.query(`${CHECK_DEFERRED}; COMMIT`);
      release(client);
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
    let client: PoolClient | undefined;
    try {
      client = (await runner.connect()) as PoolClient;
      watchForSilence(client, this.timeoutMs);
      await runner.startTransaction();
      await open(client, localSettings(this.timeoutMs, this.reach), this.timeoutMs);
      const result = await work(new Session(client, runner, undefined, this.keys));
      await client.query(CHECK_DEFERRED);
      await runner.commitTransaction();
      return result;
    } catch (error) {
      if (runner.isTransactionActive) await runner.rollbackTransaction().catch(ignore);
      throw error;
    } finally {
      if (client) stopWatching(client);
      await runner.release();
    }
  }

  private async withSettings<T>(client: PoolClient, send: (client: PoolClient) => Promise<T>): Promise<T> {
    try {
      const opened = open(client, `BEGIN; ${localSettings(this.timeoutMs, this.reach)}`, this.timeoutMs);
      if (!isPipelined(client)) await opened;
      const [, result] = await Promise.all([opened, send(client)]);
      await client.query('COMMIT');
      release(client);
      return result;
    } catch (error) {
      this.rollBackAndRelease(client);
      throw error;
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
    // With someone waiting for the connection, ROLLBACK shares a packet with their first statement. A pooler
    // might give the server away between the two.
    const shares = this.pool.waitingCount > 0 && !this.reach.pooled;
    if (shares && sendAhead(client, 'ROLLBACK')) return release(client);
    client.query('ROLLBACK').then(
      () => release(client),
      () => release(client, true),
    );
  }
}
