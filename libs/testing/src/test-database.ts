import { randomBytes } from 'node:crypto';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { atPort } from './pgbouncer.js';

const uniqueName = (prefix: string): string => `${prefix}_${randomBytes(6).toString('hex')}`;

/** A folder that is removed when the run ends. */
export function scratchFolder(): string {
  return mkdtempSync(join(process.env.TEAL_TEST_FOLDER ?? tmpdir(), 'scratch-'));
}

async function onServer(server: string, sql: string): Promise<void> {
  const client = new pg.Client(server);
  await client.connect();
  await client.query(sql).finally(() => client.end());
}

/** A real database of a test file's own, reached by plain SQL that owes nothing to Teal. */
export class TestDatabase {
  private constructor(
    readonly name: string,
    /** For Teal: through the run's pooler, if there is one. */
    readonly url: string,
    readonly directUrl: string,
    readonly client: pg.Client,
    private readonly server: string,
  ) {}

  /** On the run's server, unless another's URL is given. */
  static async create(sql = '', own?: string): Promise<TestDatabase> {
    const server = own ?? process.env.TEAL_TEST_SERVER ?? '';
    const name = uniqueName('test');
    await onServer(server, `CREATE DATABASE ${name}`);
    const url = new URL(server);
    url.pathname = name;
    const client = new pg.Client(url.href);
    client.on('error', () => undefined);
    await client.connect();
    await client.query(sql);
    await client.query(`SET TimeZone = 'UTC'`);
    const pooler = own === undefined ? process.env.TEAL_TEST_POOLER_PORT : undefined;
    return new TestDatabase(name, pooler ? atPort(url.href, pooler) : url.href, url.href, client, server);
  }

  async rows<Row = Record<string, unknown>>(sql: string, values: unknown[] = []): Promise<Row[]> {
    return (await this.client.query(sql, values)).rows as Row[];
  }

  /** The first column of the first row. */
  async value(sql: string, values: unknown[] = []): Promise<unknown> {
    return (await this.client.query<unknown[]>({ text: sql, values, rowMode: 'array' })).rows[0]?.[0];
  }

  /** Makes a role, runs SQL in which `ROLE` stands for its name, and gives the URL to connect as it. */
  async role(grants: string): Promise<string> {
    const url = new URL(this.url);
    [url.username, url.password] = [uniqueName('role'), uniqueName('password')];
    await this.client.query(`CREATE ROLE ${url.username} LOGIN PASSWORD '${url.password}'`);
    await this.client.query(
      grants.replaceAll(/\bROLE\b/g, url.username).replaceAll('DATABASE', `DATABASE ${this.name}`),
    );
    return url.href;
  }

  async drop(): Promise<void> {
    await this.client.end();
    await onServer(this.server, `DROP DATABASE ${this.name} WITH (FORCE)`);
  }
}
