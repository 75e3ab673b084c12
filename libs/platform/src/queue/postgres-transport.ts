import { setTimeout as sleep } from 'node:timers/promises';
import {
  assertSchemaCompatibility,
  LATEST_SCHEMA_VERSION,
  type PgPool,
  type PgQueryable,
  PostgresConnection,
  type PostgresConnectionOptions,
  PostgresQueueBackend,
  Queue,
  type QueueBaseOptions,
  type QueueOptions,
  runMigrations,
  Worker,
  type WorkerOptions,
} from 'bullmq';
import { type Connection, openDatabase } from '../database/connect.js';
import type { Database } from '../database/database.js';
import { SQL_STATE } from '../database/sql-error.js';
import { errorCode } from '../errors.js';
import type { Log } from '../log.js';
import { JOBS_SCHEMA } from '../state/schemas.js';
import type { Processor, Receiver, Sender, Transport } from './transport.js';
import { Wakeups } from './wakeups.js';

const LIMITS = { poolSize: 2, statementTimeoutMs: 10_000 };
const PAUSE_AFTER_FAILURE_MS = 500;

/** BullMQ would look for its tables in its default schema, and remember a failure for ever. */
class CheckedConnection extends PostgresConnection {
  override waitUntilReady(): Promise<void> {
    return Promise.resolve();
  }
}

/** Waits on the process's one listener, where BullMQ would open a connection for each worker. */
class SharingBackend extends PostgresQueueBackend {
  private waiting = new AbortController();

  constructor(
    connection: PostgresConnection,
    private readonly queue: string,
    options: QueueBaseOptions<PostgresConnectionOptions>,
    private readonly wakeups: Wakeups,
  ) {
    super(connection, queue, options, false);
  }

  override async waitForJob(seconds: number): Promise<null> {
    await this.wakeups.wait(this.queue, seconds * 1000, this.waiting.signal);
    return null;
  }

  override disconnectBlocking(): Promise<void> {
    this.waiting.abort();
    return Promise.resolve();
  }

  override reconnectBlocking(): Promise<void> {
    this.waiting = new AbortController();
    return Promise.resolve();
  }

  /** BullMQ tries again at once after most failures, which would hammer a server that is starting. */
  override async moveToActive(
    ...args: Parameters<PostgresQueueBackend['moveToActive']>
  ): ReturnType<PostgresQueueBackend['moveToActive']> {
    try {
      return await super.moveToActive(...args);
    } catch (error) {
      await sleep(PAUSE_AFTER_FAILURE_MS);
      throw error;
    }
  }
}

/**
 * All queues share one small pool. Each statement brings its own search path, which BullMQ would set at the start of
 * a connection, where a pooler refuses it.
 */
export class PostgresTransport implements Transport {
  private readonly database: Database;
  private readonly pool: PgPool;
  private readonly connection: PostgresConnection;
  private readonly wakeups: Wakeups;

  constructor({ reach }: Database, direct: Connection, log: Log) {
    const carried = [...reach.carried, `search_path = ${JOBS_SCHEMA}`];
    const database = openDatabase({ ...reach, carried, searchPath: undefined }, LIMITS);
    const unused = (): Promise<never> => Promise.reject(new Error('The queue lends no connection.'));
    this.database = database;
    this.pool = {
      query: (text: string, values?: unknown[]) => database.statement((client) => client.query(text, values)),
      connect: unused,
      end: unused,
      on: () => undefined,
    } as unknown as PgPool;
    this.connection = new CheckedConnection(this.pool);
    this.wakeups = new Wakeups(direct, database, log);
  }

  async migrate(): Promise<void> {
    // BullMQ locks its table of migrations even with nothing to do, and would wait there for a backup to end.
    if (await this.isUpToDate()) return;
    try {
      await this.database.within(0).write((session) => {
        // It runs in this transaction, not in one of its own.
        const query = async (text: string, values?: unknown[]): Promise<object> => ({
          rows: /^(BEGIN|COMMIT|ROLLBACK)$/.test(text) ? [] : await session.query(text, values),
        });
        return runMigrations({ query } as PgQueryable, JOBS_SCHEMA);
      });
    } catch (error) {
      // A role may lose CREATE after the first start. If the tables are too old to use, the next step says so.
      if (errorCode(error) !== SQL_STATE.privilege) throw error;
    }
  }

  async sender(name: string, options: Partial<QueueOptions>): Promise<Sender> {
    await assertSchemaCompatibility(this.pool, JOBS_SCHEMA);
    return new Queue(name, { ...options, connection: this.pool }, this.backend);
  }

  async receiver(name: string, process: Processor, options: Partial<WorkerOptions>): Promise<Receiver> {
    await assertSchemaCompatibility(this.pool, JOBS_SCHEMA);
    this.wakeups.start();
    return new Worker(name, process, { ...options, connection: this.pool }, this.backend);
  }

  added(name: string): void {
    this.wakeups.wake(name);
  }

  async close(): Promise<void> {
    await Promise.all([this.wakeups.close(), this.database.close()]);
  }

  private async isUpToDate(): Promise<boolean> {
    const table = `${JOBS_SCHEMA}.migration`;
    const [made] = await this.database.query('SELECT WHERE to_regclass($1) IS NOT NULL', [table]);
    if (!made) return false;
    const latest = await this.database.query(`SELECT FROM ${table} WHERE version >= $1`, [
      LATEST_SCHEMA_VERSION,
    ]);
    return latest.length > 0;
  }

  private readonly backend = (name: string, options: object): SharingBackend =>
    new SharingBackend(
      this.connection,
      name,
      options as QueueBaseOptions<PostgresConnectionOptions>,
      this.wakeups,
    );
}
