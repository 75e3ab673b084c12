import { once } from 'node:events';
import { Queue, type QueueOptions, Worker, type WorkerOptions } from 'bullmq';
import { Redis, type RedisOptions } from 'ioredis';
import type { Processor, Receiver, Sender, Transport } from './transport.js';

const PREFIX = 'teal';
const RECONNECT_MS = 500;

export class RedisTransport implements Transport {
  private readonly workers: Worker[] = [];
  private sending: Redis | undefined;
  private receiving: Redis | undefined;
  private closed = false;

  constructor(
    private readonly url: string,
    private readonly report: (error: unknown) => void,
  ) {}

  async sender(name: string, options: Partial<QueueOptions>): Promise<Sender> {
    const connection = (this.sending ??= this.connect({ maxRetriesPerRequest: 1 }));
    // BullMQ would wait for as long as Redis is down.
    if (connection.status !== 'ready') await once(connection, 'ready');
    const queue = new Queue(name, { ...options, prefix: PREFIX, connection });
    queue.on('error', this.report);
    // A queue that failed to start would fail for ever.
    await queue.waitUntilReady().catch(async (error: unknown) => {
      await queue.close();
      throw error;
    });
    return queue;
  }

  receiver(name: string, process: Processor, options: Partial<WorkerOptions>): Promise<Receiver> {
    const connection = (this.receiving ??= this.connect({ maxRetriesPerRequest: null }));
    const worker = new Worker(name, process, { ...options, prefix: PREFIX, connection });
    this.workers.push(worker);
    return Promise.resolve(worker);
  }

  close(): Promise<void> {
    this.closed = true;
    for (const worker of this.workers) worker.disconnect().catch(() => undefined);
    this.sending?.disconnect();
    this.receiving?.disconnect();
    return Promise.resolve();
  }

  /** Each worker's own blocking connection is a copy of this, and so gives up with it. */
  private connect(options: Pick<RedisOptions, 'maxRetriesPerRequest'>): Redis {
    const redis = new Redis(this.url, {
      ...options,
      retryStrategy: () => (this.closed ? null : RECONNECT_MS),
    });
    return redis.on('error', this.report).setMaxListeners(0);
  }
}
