import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { CONNECTION_DEFAULTS, type Connection } from '../database/connect.js';
import type { Database } from '../database/database.js';
import { isPooled, placeOf } from '../database/pooler.js';
import { Session } from '../database/session.js';
import type { Log } from '../log.js';

/** BullMQ's channel. A notification's text is the queue's name. */
const CHANNEL = 'bullmq_jobs';
const POLL_MS = 500;
/** Bounds the harm of a listener whose link has died unnoticed. */
const LONGEST_WAIT_MS = 5000;
const RECONNECT_MS = 1000;

/** Tells idle workers when to look for a job: on a notification where there is a session to listen on, else often. */
export class Wakeups {
  /** The queues that were woken while their worker was not waiting. */
  private readonly missed = new Set<string>();
  private readonly waiting = new Map<string, () => void>();
  private readonly stopping = new AbortController();
  private client: pg.Client | undefined;
  private started = false;
  private listening = false;

  constructor(
    private readonly direct: Connection,
    private readonly database: Database,
    private readonly log: Log,
  ) {}

  start(): void {
    if (!this.started) void this.keepListening();
    this.started = true;
  }

  wait(queue: string, mostMs: number, signal: AbortSignal): Promise<void> {
    if (this.missed.delete(queue) || signal.aborted) return Promise.resolve();
    return new Promise((resolve) => {
      const finish = (): void => {
        clearTimeout(timer);
        signal.removeEventListener('abort', finish);
        this.waiting.delete(queue);
        resolve();
      };
      const timer = setTimeout(finish, Math.min(mostMs, this.listening ? LONGEST_WAIT_MS : POLL_MS));
      signal.addEventListener('abort', finish);
      this.waiting.set(queue, finish);
    });
  }

  wake(queue: string): void {
    const finish = this.waiting.get(queue);
    if (finish) finish();
    else this.missed.add(queue);
  }

  async close(): Promise<void> {
    this.stopping.abort();
    await this.client?.end();
  }

  private async keepListening(): Promise<void> {
    const { signal } = this.stopping;
    const { reach } = this.database;
    if (reach.pooled && this.direct === reach.connection) return;
    for (let warned = false; !signal.aborted;) {
      try {
        if (!(await this.listen())) return;
        warned = false;
      } catch (error) {
        if (!warned && !signal.aborted) this.log.warn({ error }, 'Workers cannot listen for jobs, and poll');
        warned = true;
      }
      await sleep(RECONNECT_MS, undefined, { signal, ref: false }).catch(() => undefined);
    }
  }

  /** Listens until the connection ends. False if it is no use to try again. */
  private async listen(): Promise<boolean> {
    const client = (this.client = new pg.Client({ ...CONNECTION_DEFAULTS, ...this.direct }));
    const ended = new Promise((resolve) => client.on('error', resolve).on('end', () => resolve(undefined)));
    client.on('notification', ({ payload = '' }) => this.wake(payload));
    try {
      await client.connect();
      // Through a pooler, LISTEN would stay on a server connection that goes to someone else.
      if (await isPooled(client)) return false;
      if ((await placeOf(new Session(client))) !== (await placeOf(this.database)))
        throw new Error('TEAL_DIRECT_DATABASE_URL names another database than the one that Teal serves.');
      await client.query(`LISTEN ${CHANNEL}`);
      this.listening = true;
      await ended;
      return true;
    } finally {
      if (this.listening) for (const finish of this.waiting.values()) finish();
      this.listening = false;
      void client.end();
    }
  }
}
