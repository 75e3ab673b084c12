import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchFolder, SystemPostgres, systemProgram } from '@teal/testing';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { REPOSITORY, teal } from '../support/command.js';
import { JobClient } from '../support/jobs.js';
import { ADMIN, Portal } from '../support/portal.js';
import { TRAFFIC_CONFIG, TRAFFIC_SQL } from './support/traffic.js';

const MANUAL = readFileSync(join(REPOSITORY, 'docs/upgrading.md'), 'utf8');

/** Runs the manual's block of commands that has this word in it. */
async function followManual(word, { cwd, env }) {
  const blocks = [...MANUAL.matchAll(/^```sh\n(.*?)^```/gms)]
    .map(([, block]) => block)
    .filter((block) => block.includes(word));
  expect(blocks).toHaveLength(1);
  const script = `teal() { "$NODE" "$TEAL" "$@"; }\n${blocks[0]}`;
  const programs = {
    NODE: process.execPath,
    TEAL: `${REPOSITORY}dist/teal.js`,
    PATH: `${dirname(systemProgram('pg_dump'))}:${process.env.PATH}`,
  };
  const { code, stdout, stderr } = await teal([script], {
    command: ['bash', '-ec'],
    cwd,
    env: { ...env, ...programs },
  });
  expect(code, stdout + stderr).toBe(0);
}

async function query(url, sql) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(sql).finally(() => client.end())).rows;
}

async function serve(options) {
  const portal = await Portal.start(options);
  onTestFinished(() => portal.stop());
  return portal;
}

test('a dump taken during a job restores for another role, with the job and the log as the manual says', async () => {
  const server = await SystemPostgres.create();
  onTestFinished(() => server.close());
  const cwd = scratchFolder();
  const [live, restored] = await Promise.all(
    ['live', 'restored'].map(async (name) => {
      await query(server.url, `CREATE ROLE ${name} LOGIN PASSWORD '${name}'`);
      await query(server.url, `CREATE DATABASE ${name} OWNER ${name} TEMPLATE template0`);
      const DATABASE_URL = `postgres://${name}:${name}@127.0.0.1:${server.port}/${name}`;
      return { cwd, env: { DATABASE_URL, TEAL_SECRET: 'the key that is kept apart from the dump' } };
    }),
  );
  await query(live.env.DATABASE_URL, TRAFFIC_SQL);

  const before = await serve({ ...live, config: TRAFFIC_CONFIG });
  const admin = await before.admin();
  const job = await JobClient.start(admin, 'public.item', 'visit', {
    selection: { filter: {} },
    rateLimit: 50,
  });
  await job.until(({ done }) => done > 0);
  await followManual('pg_dump', live);
  await job.step('cancel');
  await admin.ok('POST', '/users', { username: 'latecomer' });
  const later = (await teal(['audit', 'checkpoint'], live)).stdout;
  await before.stop();

  await followManual('pg_restore', restored);
  const again = await (await serve(restored)).anonymous.signIn(ADMIN.username, ADMIN.password);
  expect((await again.ok('GET', '/users')).users).toMatchObject([{ username: ADMIN.username }]);
  const resumed = new JobClient(again, job.id);
  await resumed.limit(null);
  expect(await resumed.ended(100)).toMatchObject({ state: 'done', failed: 0 });
  expect(await query(restored.env.DATABASE_URL, 'SELECT DISTINCT visits FROM item')).toEqual([{ visits: 1 }]);

  const verify = async (checkpoint, env = {}) =>
    (await teal(['audit', 'verify', '--checkpoint', checkpoint], { cwd, env: { ...restored.env, ...env } }))
      .code;
  expect(await verify('backup.checkpoints')).toBe(0);
  expect(await verify(later)).toBe(1);
  expect(
    await verify('backup.checkpoints', { TEAL_SECRET: 'a new key in place of the one that was lost' }),
  ).toBe(1);
});

test('a copy of the data folder opens with its accounts and its key', async () => {
  const [cwd, TEAL_DATA_DIR] = [scratchFolder(), scratchFolder()];
  const options = { cwd, env: { TEAL_DATA_DIR } };
  expect((await teal(['user', 'create', 'editor'], options)).code).toBe(0);
  await expect.poll(() => existsSync(join(TEAL_DATA_DIR, 'postgres/postmaster.pid'))).toBe(false);
  await followManual('cp -a', options);

  const copy = { cwd, env: { TEAL_DATA_DIR: join(cwd, 'backup-data') } };
  expect(await teal(['token', 'create', 'editor'], copy)).toMatchObject({ code: 0 });
  expect(await teal(['audit', 'verify'], copy)).toMatchObject({ code: 0 });
});
