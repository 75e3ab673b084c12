import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EmbeddedPostgres } from '@teal/platform';
import pg from 'pg';
import { PgBouncer } from './pgbouncer.js';
import { SystemPostgres } from './system-postgres.js';

interface Server {
  readonly url: string;
  close(): Promise<void>;
}

async function startEmbedded(folder: string): Promise<Server> {
  const embedded = await EmbeddedPostgres.open(join(folder, 'server'));
  const url = await embedded.database('tests');
  const client = new pg.Client(url);
  await client.connect();
  await client.query('ALTER SYSTEM SET fsync = off');
  await client.query('SELECT pg_reload_conf()');
  await client.end();
  return { url, close: () => embedded.close() };
}

/** A misspelt value would test the default and pass. */
function isChosen(name: string, value: string): boolean {
  const given = process.env[name];
  if (given && given !== value) throw new Error(`${name} must be "${value}", or unset.`);
  return given === value;
}

/**
 * Starts one PostgreSQL for the whole run, unless `TEAL_TEST_SERVER` names a server with a superuser. It is the
 * embedded one, or the system's with `TEAL_TEST_POSTGRES=system`. `TEAL_TEST_POOLER=pgbouncer` puts a pooler before it.
 */
export default async function setup(): Promise<() => Promise<void>> {
  const [system, pooled] = [
    isChosen('TEAL_TEST_POSTGRES', 'system'),
    isChosen('TEAL_TEST_POOLER', 'pgbouncer'),
  ];
  const folder = mkdtempSync(join(tmpdir(), 'teal-test-'));
  process.env.TEAL_TEST_FOLDER = folder;
  const server = process.env.TEAL_TEST_SERVER
    ? undefined
    : await (system ? SystemPostgres.create() : startEmbedded(folder));
  if (server) process.env.TEAL_TEST_SERVER = server.url;
  const pooler = pooled ? await PgBouncer.start(process.env.TEAL_TEST_SERVER ?? '') : undefined;
  if (pooler) process.env.TEAL_TEST_POOLER_PORT = String(pooler.port);
  return async () => {
    await pooler?.close();
    await server?.close();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  };
}
