import { expect } from 'vitest';
import type { TestDatabase } from '@teal/testing';
import type { Client } from '../../support/client.js';
import { JobClient } from '../../support/jobs.js';

const ITEMS = 20_000;

export const TRAFFIC_SQL = `
  CREATE TABLE note (id serial PRIMARY KEY, name text NOT NULL);
  CREATE TABLE item (id int PRIMARY KEY, visits int NOT NULL DEFAULT 0);
  INSERT INTO item SELECT generate_series(1, ${ITEMS})`;

export const TRAFFIC_CONFIG = `import { action, defineAdmin, defineConfig, field, sql } from 'teal-admin';
  export default defineConfig({
    models: [defineAdmin('item', { actions: [action.update('visit', { visits: sql\`\${field('visits')} + 1\` })] })],
  });`;

/** Reads, writes and a running job, with no pause and no retry. */
export class Traffic {
  private readonly failures: string[] = [];
  private readonly saved: string[] = [];
  private readonly rounds = { reads: 0, writes: 0 };
  private readonly loops: Promise<void>[];
  private stopped = false;

  private constructor(
    client: Client,
    private readonly job: JobClient,
  ) {
    const notes = client.model('public.note');
    this.loops = [
      this.repeat('reads', async () => {
        await notes.list();
        await client.ok('GET', '/jobs');
        await client.ok('GET', '/sites/admin/audit?limit=5');
      }),
      this.repeat('writes', async () => {
        const { id } = await client.ok('POST', `${notes.path}/rows`, { values: { name: 'Added' } });
        await client.ok('PATCH', `${notes.path}/rows/${id}`, { values: { name: 'Changed' } });
        await client.ok('POST', `${notes.path}/views`, { name: 'Newest', query: 'o=-id' });
        this.saved.push(id);
      }),
    ];
  }

  static async start(client: Client): Promise<Traffic> {
    const body = { selection: { filter: {} }, rateLimit: 50 };
    const traffic = new Traffic(client, await JobClient.start(client, 'public.item', 'visit', body));
    await traffic.goesOn();
    return traffic;
  }

  /** Waits until the reads, the writes and the job have all got further. */
  async goesOn(): Promise<void> {
    const { reads, writes } = this.rounds;
    const { done } = await this.job.read();
    await expect
      .poll(() => Math.min(this.rounds.reads - reads, this.rounds.writes - writes))
      .toBeGreaterThan(3);
    await this.job.until((job) => job.done > done, 100);
    expect(this.failures).toEqual([]);
  }

  async stop(): Promise<void> {
    this.stopped = true;
    await Promise.all(this.loops);
  }

  /** Stops, lets the job end, and checks that no request failed and each write is there once with its entry. */
  async expectWhole(db: TestDatabase): Promise<void> {
    await this.stop();
    expect(this.failures).toEqual([]);
    await this.job.limit(null);
    expect(await this.job.ended(100)).toMatchObject({ state: 'done', done: ITEMS, failed: 0 });
    expect(await db.rows('SELECT DISTINCT visits FROM item')).toEqual([{ visits: 1 }]);
    expect(await db.value(`SELECT array_agg(id::text ORDER BY id) FROM note WHERE name = 'Changed'`)).toEqual(
      this.saved,
    );
    expect(
      await db.rows(
        `SELECT table_name, count(*)::int FROM teal.audit_entry WHERE schema_name = 'public' GROUP BY 1 ORDER BY 1`,
      ),
    ).toEqual([
      { table_name: 'item', count: ITEMS },
      { table_name: 'note', count: 2 * this.saved.length },
    ]);
  }

  private async repeat(kind: 'reads' | 'writes', round: () => Promise<void>): Promise<void> {
    while (!this.stopped) {
      await round().catch((error) => this.failures.push(String(error)));
      this.rounds[kind]++;
    }
  }
}
