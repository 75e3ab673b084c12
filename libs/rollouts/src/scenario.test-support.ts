import type { Operation } from '@teal/admin/migrations';
import { type Migration, planPending, toMigration } from '@teal/schema';
import pg from 'pg';
import { connectEngine, type Engine } from './engine.js';
import { runAtOnce } from './phases/at-once.js';
import type { RolloutSettings } from './settings.js';

/** A project's migrations and an engine on its database, with all that the engine has reported. */
export class Scenario {
  readonly migrations: Migration[] = [];
  readonly notes: string[] = [];
  /** The rows that were done after each batch. */
  readonly batches: number[] = [];
  private readonly closers: (() => Promise<unknown>)[] = [];
  private base: Engine | undefined;

  constructor(readonly url: string) {}

  add(...operations: Operation[]): void {
    const dependencies = this.migrations.slice(-1).map(({ id }) => id);
    const id = `main/000${this.migrations.length + 1}_change`;
    this.migrations.push(toMigration(id, { dependencies, operations }));
  }

  /** Connects, and applies a first migration. */
  async begin(...operations: Operation[]): Promise<void> {
    const engine = await connectEngine(
      { connectionString: this.url },
      {
        migrations: () => Promise.resolve(this.migrations),
        settings: { quietPeriodMs: 0, lockTimeoutMs: 100 },
        report: (event) => {
          if (event.kind === 'note') this.notes.push(event.text);
          if (event.kind === 'progress') this.batches.push(event.done);
        },
      },
    );
    this.base = engine;
    this.onClose(() => engine.close());
    this.add(...operations);
    await runAtOnce(engine, (database, applied) => planPending(database, this.migrations, applied));
  }

  engine(settings: Partial<RolloutSettings> = {}, signal?: AbortSignal): Engine {
    if (!this.base) throw new Error('The scenario has not begun.');
    return { ...this.base, settings: { ...this.base.settings, ...settings }, signal };
  }

  async client(application: string, url: string = this.url): Promise<pg.Client & { processID: number }> {
    const client = new pg.Client({ connectionString: url, application_name: application });
    client.on('error', () => undefined);
    await client.connect();
    this.onClose(() => client.end());
    return client as pg.Client & { processID: number };
  }

  onClose(close: () => Promise<unknown>): void {
    this.closers.unshift(close);
  }

  async close(): Promise<void> {
    for (const close of this.closers) await close();
  }
}
