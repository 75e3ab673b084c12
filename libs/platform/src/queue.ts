import type { JobsOptions, QueueOptions, WorkerOptions } from 'bullmq';
import { parseIntoClientConfig } from 'pg-connection-string';
import type { Connection } from './database/connect.js';
import { SQL_STATE } from './database/sql-error.js';
import { errorCode } from './errors.js';
import type { Log } from './log.js';
import { JOBS_SCHEMA } from './state/schemas.js';
import { queueTelemetry } from './telemetry/queue-telemetry.js';

/** A queue's name, carrying the type of its jobs' data. */
export interface QueueName<Data> {
  readonly name: string;
  readonly data?: Data;
}

interface Closable {
  close(): Promise<void>;
}

interface Sender extends Closable {
  add(name: string, data: unknown, options: object): Promise<unknown>;
  upsertJobScheduler(id: string, repeat: { every: number }, template: object): Promise<unknown>;
}

const FORGET = { removeOnComplete: true, removeOnFail: true };

/** BullMQ, on Redis when there is a URL for it and otherwise on PostgreSQL. It connects on first use. */
export class Queues {
  private readonly senders = new Map<string, Promise<Sender>>();
  private readonly workers: Closable[] = [];

  constructor(
    private readonly state: Connection,
    private readonly redisUrl: string | undefined,
    private readonly log: Log,
  ) {}

  /** Creates or upgrades BullMQ's tables. */
  async migrate(): Promise<void> {
    if (this.redisUrl) return;
    const { PostgresConnection } = await import('bullmq');
    const connection = new PostgresConnection({ ...this.postgres(), migrate: true });
    connection.on('error', () => undefined);
    try {
      await connection.waitUntilReady();
    } catch (error) {
      // BullMQ asks for CREATE on the database even with nothing to do; a role may lose that after the first start.
      if (errorCode(error) !== SQL_STATE.privilege) throw error;
    } finally {
      await connection.close();
    }
  }

  /** Adds a job, unless one with this id is already waiting or running. */
  async add<Data>(
    queue: QueueName<Data>,
    id: string,
    data: Data,
    place: Pick<JobsOptions, 'delay' | 'lifo'> = {},
  ): Promise<void> {
    await (await this.sender(queue.name)).add(queue.name, data, { jobId: id, ...place, ...FORGET });
  }

  async repeat(queue: QueueName<unknown>, everyMs: number): Promise<void> {
    await (
      await this.sender(queue.name)
    ).upsertJobScheduler(queue.name, { every: everyMs }, { opts: FORGET });
  }

  async work<Data>(
    queue: QueueName<Data>,
    handle: (data: Data) => Promise<void>,
    tuning: Pick<WorkerOptions, 'concurrency' | 'lockDuration' | 'stalledInterval'> = {},
  ): Promise<void> {
    const { Worker, createPostgresBackend } = await import('bullmq');
    const process = async (job: { data: Data }): Promise<void> => {
      try {
        await handle(job.data);
      } catch (error) {
        this.log.error({ error, queue: queue.name }, 'A job failed');
        // BullMQ stores the error and puts it in the trace, and its text may quote a row.
        // eslint-disable-next-line preserve-caught-error
        throw new Error('The job failed; the log has the cause.');
      }
    };
    const options = { ...(await this.options()), ...tuning };
    // BullMQ would name the worker's connection after its queue, and a rollout would take it for the application's.
    const unnamed: typeof createPostgresBackend = (name, settings) => createPostgresBackend(name, settings);
    const worker = this.redisUrl
      ? new Worker(queue.name, process, { ...options, connection: { url: this.redisUrl } })
      : new Worker(queue.name, process, { ...options, connection: this.postgres() }, unnamed);
    worker.on('error', this.report);
    this.workers.push(worker);
    await worker.waitUntilReady();
  }

  async close(): Promise<void> {
    await Promise.allSettled(this.workers.map((worker) => worker.close()));
    await Promise.allSettled([...this.senders.values()].map(async (sender) => (await sender).close()));
  }

  private readonly report = (error: Error): void => this.log.warn({ error }, 'The queue met an error');

  private sender(name: string): Promise<Sender> {
    const sender = this.senders.get(name) ?? this.openSender(name);
    this.senders.set(name, sender);
    return sender;
  }

  private async openSender(name: string): Promise<Sender> {
    const { Queue, createPostgresBackend } = await import('bullmq');
    const options = await this.options();
    const queue = this.redisUrl
      ? new Queue(name, { ...options, connection: { url: this.redisUrl, maxRetriesPerRequest: 1 } })
      : new Queue(name, { ...options, connection: this.postgres() }, createPostgresBackend);
    queue.on('error', this.report);
    try {
      await queue.waitUntilReady();
    } catch (error) {
      this.senders.delete(name);
      await queue.close();
      throw error;
    }
    return queue;
  }

  private postgres(): Record<string, unknown> {
    // Taken apart, because a URL's own `options` would replace the search path that BullMQ sets.
    const { connectionString, ...rest } = this.state;
    const fromUrl = connectionString === undefined ? {} : parseIntoClientConfig(connectionString);
    return { application_name: 'teal', ...rest, ...fromUrl, schema: JOBS_SCHEMA, max: 2 };
  }

  private async options(): Promise<Pick<QueueOptions, 'prefix' | 'telemetry'>> {
    const prefix = this.redisUrl ? { prefix: 'teal' } : {};
    return { ...prefix, telemetry: await queueTelemetry() };
  }
}
