import { setTimeout as sleep } from 'node:timers/promises';
import { t } from '@teal/i18n';
import type { JobsOptions, QueueOptions, WorkerOptions } from 'bullmq';
import type { Connection } from './database/connect.js';
import type { Database } from './database/database.js';
import { TealError } from './errors.js';
import type { Log } from './log.js';
import type { Receiver, Sender, Transport } from './queue/transport.js';
import { queueTelemetry } from './telemetry/queue-telemetry.js';

/** A queue's name, carrying the type of its jobs' data. */
export interface QueueName<Data> {
  readonly name: string;
  readonly data?: Data;
}

export interface QueuePlaces {
  readonly redisUrl: string | undefined;
  /** Without Redis, the queue's tables are in this database. */
  readonly state: Database;
  /** The way to it on which to listen for new jobs. */
  readonly direct: Connection;
}

const FORGET = { removeOnComplete: true, removeOnFail: true };
/** How long a server that is down or silent may hold up whoever adds a job or closes the queues. */
const PATIENCE_MS = 3000;
const RETRY_MS = 1000;
const SCHEDULE_CHECK_MS = 10_000;

async function promptly<T>(work: Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error('The queue gave no answer in time.')), PATIENCE_MS);
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

/** BullMQ, on Redis when there is a URL for it and otherwise on PostgreSQL. It connects on first use. */
export class Queues {
  private readonly senders = new Map<string, Promise<Sender>>();
  private readonly workers: Receiver[] = [];
  private readonly running = new Set<Promise<void>>();
  private readonly closing = new AbortController();
  private opened: Promise<Transport> | undefined;
  private reportedAt = 0;

  constructor(
    private readonly places: QueuePlaces,
    private readonly log: Log,
  ) {}

  /** Creates or upgrades BullMQ's tables. */
  async migrate(): Promise<void> {
    if (!this.places.redisUrl) await (await this.transport()).migrate?.();
  }

  /** Adds a job, unless one with this id is already waiting or running. After a failure it may still arrive. */
  async add<Data>(
    queue: QueueName<Data>,
    id: string,
    data: Data,
    place: Pick<JobsOptions, 'delay' | 'lifo'> = {},
  ): Promise<void> {
    // Loading BullMQ is not the server's time.
    const [transport, options] = [await this.transport(), await this.options()];
    const send = (sender: Sender): Promise<unknown> =>
      sender.add(queue.name, data, { jobId: id, ...place, ...FORGET });
    await promptly(this.sender(queue.name, transport, options).then(send)).catch((error: unknown) => {
      this.report(error);
      throw new TealError('unavailable', t`The job queue cannot be reached. Try again in a moment.`);
    });
    transport.added?.(queue.name);
  }

  /** The schedule is put back if it goes missing, as it does when Redis restarts empty. */
  async repeat(queue: QueueName<unknown>, everyMs: number): Promise<void> {
    const sender = await this.sender(queue.name, await this.transport(), await this.options());
    const schedule = (): Promise<unknown> =>
      sender.upsertJobScheduler(queue.name, { every: everyMs }, { opts: FORGET });
    const keep = async (): Promise<void> => {
      const { signal } = this.closing;
      while (await sleep(SCHEDULE_CHECK_MS, true, { signal, ref: false }).catch(() => false)) {
        const mend = sender.getJobScheduler(queue.name).then((known) => known ?? schedule());
        await promptly(mend).catch(this.report);
      }
    };
    await schedule();
    void keep();
  }

  async work<Data>(
    queue: QueueName<Data>,
    handle: (data: Data) => Promise<void>,
    tuning: Pick<WorkerOptions, 'concurrency' | 'lockDuration' | 'stalledInterval'> = {},
  ): Promise<void> {
    const process = async (job: { data: unknown }): Promise<void> => {
      const handling = handle(job.data as Data);
      this.running.add(handling);
      try {
        await handling;
      } catch (error) {
        this.log.error({ error, queue: queue.name }, 'A job failed');
        // BullMQ stores the error and puts it in the trace, and its text may quote a row.
        // eslint-disable-next-line preserve-caught-error
        throw new Error('The job failed; the log has the cause.');
      } finally {
        this.running.delete(handling);
      }
    };
    const options = { ...(await this.options()), runRetryDelay: RETRY_MS, ...tuning };
    const worker = await (await this.transport()).receiver(queue.name, process, options);
    worker.on('error', this.report);
    this.workers.push(worker);
    await worker.waitUntilReady();
  }

  /** Waits for the jobs under way, but only briefly for the server. A job that it missed is found stalled. */
  async close(): Promise<void> {
    this.closing.abort();
    const stopped = Promise.allSettled(this.workers.map((worker) => worker.close()));
    await Promise.allSettled(this.running);
    const closeSenders = (): Promise<unknown> =>
      Promise.allSettled([...this.senders.values()].map(async (sender) => (await sender).close()));
    await promptly(stopped.then(closeSenders)).catch(() => undefined);
    // A job may have been on its way when the workers were told to stop.
    await Promise.allSettled(this.running);
    await promptly(Promise.resolve((await this.opened)?.close())).catch(() => undefined);
  }

  /** An outage fails each connection's every retry, so not all of them are logged. */
  private readonly report = (error: unknown): void => {
    if (this.closing.signal.aborted || Date.now() - this.reportedAt < RETRY_MS) return;
    this.reportedAt = Date.now();
    this.log.warn({ error }, 'The queue met an error');
  };

  private transport(): Promise<Transport> {
    const { redisUrl, state, direct } = this.places;
    return (this.opened ??= redisUrl
      ? import('./queue/redis-transport.js').then(
          (loaded) => new loaded.RedisTransport(redisUrl, this.report),
        )
      : import('./queue/postgres-transport.js').then(
          (loaded) => new loaded.PostgresTransport(state, direct, this.log),
        ));
  }

  private sender(name: string, transport: Transport, options: Partial<QueueOptions>): Promise<Sender> {
    const known = this.senders.get(name);
    if (known) return known;
    const opening = transport.sender(name, options).then((sender) => {
      sender.on('error', this.report);
      return sender;
    });
    this.senders.set(name, opening);
    opening.catch(() => this.senders.delete(name));
    return opening;
  }

  private async options(): Promise<Pick<QueueOptions, 'telemetry'>> {
    return { telemetry: await queueTelemetry() };
  }
}
