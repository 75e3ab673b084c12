import { randomBytes } from 'node:crypto';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';

const uniqueName = (prefix: string): string => `${prefix}_${randomBytes(6).toString('hex')}`;

/** A folder that is removed when the run ends. */
export function scratchFolder(): string {
  return mkdtempSync(join(process.env.TEAL_TEST_FOLDER ?? tmpdir(), 'scratch-'));
}

async function onServer(sql: string): Promise<void> {
  const client = new pg.Client(process.env.TEAL_TEST_SERVER);
  await client.connect();
  await client.query(sql).finally(() => client.end());
}

/** A real database of a test file's own, reached by plain SQL that owes nothing to Teal. */
export class TestDatabase {
  private constructor(
    readonly name: string,
    readonly url: string,
    readonly client: pg.Client,
  ) {}

  static async create(sql = ''): Promise<TestDatabase> {
    const name = uniqueName('test');
    await onServer(`CREATE DATABASE ${name}`);
    const url = new URL(process.env.TEAL_TEST_SERVER ?? '');
    url.pathname = name;
    const client = new pg.Client(url.href);
    client.on('error', () => undefined);
    await client.connect();
    await client.query(sql);
    await client.query(`SET TimeZone = 'UTC'`);
    return new TestDatabase(name, url.href, client);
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
    await onServer(`DROP DATABASE ${this.name} WITH (FORCE)`);
  }
}
