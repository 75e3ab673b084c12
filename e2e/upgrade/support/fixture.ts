import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { freePort } from '@teal/platform';
import { TestDatabase } from '@teal/testing';
import { Client } from '../../support/client.js';
import { teal } from '../../support/command.js';
import { CLIENT, OpenIdProvider } from '../../support/openid-provider.js';
import { Portal } from '../../support/portal.js';
import { writeProject } from '../../support/project.js';

export const FIXTURES = fileURLToPath(new URL('../fixtures', import.meta.url));
export const fixtureNames = (): string[] => readdirSync(FIXTURES).sort();

export const SOURCES = ['default', 'archive'] as const;
export type Databases = Record<(typeof SOURCES)[number], TestDatabase>;

/** What the people of a fixture know, and its databases hold only as hashes or not at all. */
export interface Facts {
  readonly madeAt: string;
  readonly signingKey: string;
  readonly password: string;
  readonly cookies: Record<string, string>;
  readonly secondFactor: { secret: string; recoveryCodes: string[] };
  readonly tokens: Record<'whole' | 'scoped' | 'revoked', string>;
  readonly jobs: Record<'finished' | 'partlyFailed' | 'export' | 'paused' | 'awaiting' | 'archive', string>;
  readonly imports: Record<'finished' | 'tried', string>;
  readonly unclaimedUpload: string;
  readonly checkpoints: string[];
}

/** Under any other name, a test's own connection would hold up a rollout. */
export const createDatabase = (): Promise<TestDatabase> =>
  TestDatabase.create(`SET application_name = 'teal test'`);

/** A fixture's project, with its databases and its OpenID provider. */
export class Installation {
  readonly folder = writeProject({}, { typeorm: 'typeorm', pg: 'pg' });

  private constructor(
    readonly databases: Databases,
    readonly provider: OpenIdProvider,
    private readonly port: number,
    private readonly signingKey: string,
    private readonly command?: readonly string[],
  ) {}

  static async create(signingKey: string, command?: readonly string[]): Promise<Installation> {
    const port = await freePort();
    const databases = { default: await createDatabase(), archive: await createDatabase() };
    const provider = await OpenIdProvider.start([`http://127.0.0.1:${port}/`]);
    return new Installation(databases, provider, port, signingKey, command);
  }

  get env(): NodeJS.ProcessEnv {
    return {
      DATABASE_URL: this.databases.default.url,
      ARCHIVE_URL: this.databases.archive.url,
      PUBLIC_URL: `http://127.0.0.1:${this.port}/`,
      OPENID_ISSUER: this.provider.issuer,
      OPENID_SECRET: CLIENT.clientSecret,
      TEAL_SECRET: this.signingKey,
      TEAL_QUIET_PERIOD_MS: '0',
    };
  }

  serve(): Promise<Portal> {
    const { folder: cwd, env, command } = this;
    return Portal.start({ cwd, env, command, args: ['--port', String(this.port)] });
  }

  /** What a command that must succeed has printed. */
  async ok(...args: string[]): Promise<string> {
    const { code, stdout, stderr } = await teal(args, {
      cwd: this.folder,
      env: this.env,
      command: this.command,
    });
    if (code !== 0) throw new Error(`teal ${args.join(' ')} exited with ${code}:\n${stdout}${stderr}`);
    return stdout;
  }

  async signInByProvider(visitor: Client, subject: string): Promise<{ id: string; username: string }> {
    const { url } = await visitor.ok('POST', '/session/openid', {});
    return (await visitor.ok('PUT', '/session/openid', { query: await this.provider.answer(url, subject) }))
      .user;
  }

  async remove(): Promise<void> {
    await Promise.all([this.provider.stop(), ...Object.values(this.databases).map((db) => db.drop())]);
  }
}

export const bearer = ({ url }: Portal, token: string): Client =>
  new Client(url, { authorization: `Bearer ${token}` });

/**
 * Sessions, uploads, approvals and jobs all expire, so their times are moved to make the fixture the same age on any
 * day. The audit log is signed, and stays as it is.
 */
async function setAge(db: TestDatabase, madeAt: string, age: string): Promise<void> {
  const seconds = await db.value('SELECT extract(epoch FROM now() - $1::interval - $2::timestamptz)', [
    age,
    madeAt,
  ]);
  const columns = await db.rows<{ table: string; column: string }>(
    `SELECT table_name AS table, column_name AS column FROM information_schema.columns
     WHERE table_schema = 'teal' AND data_type = 'timestamp with time zone' AND table_name NOT LIKE 'audit%'`,
  );
  for (const { table, column } of columns)
    await db.rows(`UPDATE teal."${table}" SET "${column}" = "${column}" + $1 * interval '1 s'`, [seconds]);
  await db.rows('UPDATE teal.second_factor SET last_step = last_step + floor($1::numeric / 30)', [seconds]);
}

/** Loads a fixture as if its Teal had stopped `age` ago. */
export async function openFixture(
  name: string,
  age: string,
): Promise<{ installation: Installation; facts: Facts }> {
  const read = (file: string): string => readFileSync(join(FIXTURES, name, file), 'utf8');
  const facts: Facts = JSON.parse(read('facts.json'));
  const installation = await Installation.create(facts.signingKey);
  cpSync(join(FIXTURES, name, 'project'), installation.folder, { recursive: true });
  for (const [source, db] of Object.entries(installation.databases)) {
    for (const file of readdirSync(join(FIXTURES, name, source)).sort())
      await db.rows(read(`${source}/${file}`));
    await db.rows('RESET search_path');
    await setAge(db, facts.madeAt, age);
    // The provider is the same one, on another port.
    await db.rows('UPDATE teal.openid_identity SET issuer = $1', [
      new URL(installation.provider.issuer).href,
    ]);
  }
  return { installation, facts };
}
