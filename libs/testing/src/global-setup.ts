import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EmbeddedPostgres } from '@teal/platform';
import pg from 'pg';

/** Starts one PostgreSQL for the whole run, unless `TEAL_TEST_SERVER` names a server with a superuser. */
export default async function setup(): Promise<() => Promise<void>> {
  const folder = mkdtempSync(join(tmpdir(), 'teal-test-'));
  process.env.TEAL_TEST_FOLDER = folder;
  const embedded = process.env.TEAL_TEST_SERVER
    ? undefined
    : await EmbeddedPostgres.open(join(folder, 'server'));
  if (embedded) {
    process.env.TEAL_TEST_SERVER = await embedded.database('tests');
    const client = new pg.Client(process.env.TEAL_TEST_SERVER);
    await client.connect();
    await client.query('ALTER SYSTEM SET fsync = off');
    await client.query('SELECT pg_reload_conf()');
    await client.end();
  }
  return async () => {
    await embedded?.close();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  };
}
