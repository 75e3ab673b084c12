import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Job } from '@teal/contracts';
import type { Answer, Client } from '../support/client.js';

export const ITEMS = 150;
const PAUSE_MS = 60;

/** Nothing here is unique, so a write that is made twice shows. */
export const SQL = `
  CREATE TABLE payment (id serial PRIMARY KEY, reference text NOT NULL);
  CREATE TABLE counter (id int PRIMARY KEY, n int NOT NULL); INSERT INTO counter VALUES (1, 0);
  CREATE TABLE item (id int PRIMARY KEY, n int NOT NULL); INSERT INTO item SELECT generate_series(1, ${ITEMS}), 0;`;

/** Its batches are slow, so that a job is under way at every fault. */
export const CONFIG = `
  import { setTimeout as sleep } from 'node:timers/promises';
  import { action, defineAdmin, defineConfig } from 'teal-admin';
  const raise = action('raise', {
    batchSize: 10,
    async run({ rows }) {
      for (const row of rows) row.n += 1;
      await sleep(100);
    },
  });
  export default defineConfig({ models: [defineAdmin('item', { actions: [raise] })] });`;

const model = (name: string): string => `/sites/admin/models/public.${name}`;
const READS = [
  '/sites/admin/models',
  `${model('payment')}/rows`,
  `${model('counter')}/rows/1/history`,
  '/rollouts',
  '/jobs',
];

export interface Failure {
  /** Whether the gateway may send it twice. */
  readonly repeatable: boolean;
  readonly request: string;
  /** Undefined if the connection to the gateway failed. */
  readonly status?: number;
  readonly detail?: string;
  readonly retryAfter?: string | null;
}

/** People and scripts at work: reads of every service, saves with and without an Idempotency-Key, and jobs. */
export class Workload {
  /** The references of the payments that were acknowledged. */
  readonly payments: string[] = [];
  readonly jobs: string[] = [];
  readonly failures: Failure[] = [];
  counter = 0;
  private readonly rounds = new Map<string, number>();
  private running = true;
  private readonly loops: Promise<void>[];

  constructor(private readonly client: Client) {
    const steps = {
      read: () => this.read(),
      pay: () => this.pay(),
      payWithKey: () => this.payWithKey(),
      count: () => this.count(),
      runJob: () => this.runJob(),
    };
    this.loops = Object.entries(steps).map(async ([name, step]) => {
      this.rounds.set(name, 0);
      while (this.running) {
        if (await step()) this.rounds.set(name, (this.rounds.get(name) ?? 0) + 1);
        await sleep(PAUSE_MS);
      }
    });
  }

  /** Waits until every kind of work has succeeded again. */
  async progress(): Promise<void> {
    const before = new Map(this.rounds);
    while ([...this.rounds].some(([name, count]) => count === before.get(name)))
      await Promise.race([sleep(PAUSE_MS), ...this.loops]);
  }

  async stop(): Promise<void> {
    this.running = false;
    await Promise.all(this.loops);
  }

  private async read(): Promise<boolean> {
    const answers: unknown[] = [];
    for (const path of READS) answers.push(await this.send('GET', path));
    return answers.every(Boolean);
  }

  /** With no key, a careful client does not try again. */
  private async pay(): Promise<boolean> {
    const reference = randomUUID();
    const answer = await this.send('POST', `${model('payment')}/rows`, { values: { reference } });
    if (answer) this.payments.push(reference);
    return answer !== undefined;
  }

  private async payWithKey(): Promise<boolean> {
    const reference = randomUUID();
    await this.insist('POST', `${model('payment')}/rows`, { values: { reference } });
    this.payments.push(reference);
    return true;
  }

  private async count(): Promise<boolean> {
    const body = { values: { n: this.counter + 1 }, was: { n: this.counter } };
    await this.insist('PATCH', `${model('counter')}/rows/1`, body);
    this.counter++;
    return true;
  }

  private async runJob(): Promise<boolean> {
    const started = await this.insist('POST', `${model('item')}/actions/raise`, {
      selection: { filter: {} },
    });
    const { job } = started.body as { job: string };
    this.jobs.push(job);
    while (!((await this.send('GET', `/jobs/${job}`))?.body as Job | undefined)?.finishedAt) await sleep(200);
    return true;
  }

  private async insist(method: string, path: string, body: object): Promise<Answer> {
    const key = randomUUID();
    for (;;) {
      const answer = await this.send(method, path, body, key);
      if (answer) return answer;
      await sleep(200);
    }
  }

  /** Undefined for a failure that an outage explains. Any other throws. */
  private async send(method: string, path: string, body?: object, key?: string): Promise<Answer | undefined> {
    const answer = await this.client
      .send(method, path, body, key === undefined ? {} : { 'idempotency-key': key })
      .catch(() => undefined);
    if (answer && answer.status < 300) return answer;
    const failure = {
      repeatable: method === 'GET' || key !== undefined,
      request: `${method} ${path}`,
      status: answer?.status,
      detail: (answer?.body as { detail?: string } | undefined)?.detail,
      retryAfter: answer?.headers.get('retry-after'),
    };
    if (answer && (answer.status !== 503 || !failure.retryAfter)) throw new Error(JSON.stringify(failure));
    this.failures.push(failure);
    return undefined;
  }
}
