import { setTimeout as sleep } from 'node:timers/promises';
import type { Job, JobRow } from '@teal/contracts';
import type { Client } from './client.js';

const ENDS = ['done', 'failed', 'cancelled', 'rejected'];

/** Follows and steers one job through the HTTP API. */
export class JobClient {
  constructor(
    private readonly client: Client,
    readonly id: string,
  ) {}

  /** Starts an action, which must be accepted. */
  static async start(client: Client, model: string, action: string, body: object): Promise<JobClient> {
    const { job } = (await client.ok('POST', `${client.model(model).path}/actions/${action}`, body)) as {
      job: string;
    };
    return new JobClient(client, job);
  }

  read(): Promise<Job> {
    return this.client.ok('GET', `/jobs/${this.id}`) as Promise<Job>;
  }

  /** Waits for a condition, and fails if the job ends without meeting it. */
  async until(holds: (job: Job) => boolean, everyMs = 15): Promise<Job> {
    for (;;) {
      const job = await this.read();
      if (holds(job)) return job;
      if (ENDS.includes(job.state)) throw new Error(`The job ended first: ${JSON.stringify(job)}`);
      await sleep(everyMs);
    }
  }

  ended(everyMs?: number): Promise<Job> {
    return this.until(({ state }) => ENDS.includes(state), everyMs);
  }

  step(name: 'pause' | 'resume' | 'cancel' | 'retry'): Promise<Job> {
    return this.client.ok('POST', `/jobs/${this.id}/${name}`) as Promise<Job>;
  }

  limit(rateLimit: number | null): Promise<Job> {
    return this.client.ok('PATCH', `/jobs/${this.id}`, { rateLimit }) as Promise<Job>;
  }

  async undo(): Promise<JobClient> {
    const { job } = (await this.client.ok('POST', `/jobs/${this.id}/undo`)) as { job: string };
    return new JobClient(this.client, job);
  }

  /** Those that failed or were skipped. */
  async rows(): Promise<JobRow[]> {
    return ((await this.client.ok('GET', `/jobs/${this.id}/rows?limit=1000`)) as { rows: JobRow[] }).rows;
  }

  download(): Promise<Response> {
    return fetch(`${this.client.url}api/v1/jobs/${this.id}/file`, { headers: this.client.headers });
  }
}

/** Runs an action to its end. */
export async function runAction(client: Client, model: string, action: string, body: object): Promise<Job> {
  return (await JobClient.start(client, model, action, body)).ended();
}
