import { EmbeddedPostgres } from '@teal/platform';
import { scratchFolder } from '@teal/testing';
import pg from 'pg';
import type { Command } from '../support/command.js';
import { startRedis } from '../support/redis.js';
import { OtlpReceiver } from './otlp-receiver.js';

/** What Teal's containers talk to. PostgreSQL is a new server, so that its `postgres` database can be used. */
export class BackingServers {
  private constructor(
    private readonly postgres: EmbeddedPostgres,
    private readonly redis: Command,
    readonly receiver: OtlpReceiver,
    readonly databaseUrl: URL,
    readonly ports: Record<'postgres' | 'redis' | 'collector', number>,
  ) {}

  static async start(): Promise<BackingServers> {
    const postgres = await EmbeddedPostgres.open(scratchFolder());
    const databaseUrl = new URL(await postgres.database('postgres'));
    const [redis, receiver] = [await startRedis(), new OtlpReceiver()];
    return new BackingServers(postgres, redis.server, receiver, databaseUrl, {
      postgres: Number(databaseUrl.port),
      redis: Number(new URL(redis.url).port),
      collector: await receiver.listen(),
    });
  }

  async rows(sql: string): Promise<unknown[]> {
    const client = new pg.Client(this.databaseUrl.href);
    await client.connect();
    return (await client.query(sql).finally(() => client.end())).rows as unknown[];
  }

  async stop(): Promise<void> {
    this.receiver.close();
    await Promise.all([this.redis.stop(), this.postgres.close()]);
  }
}
