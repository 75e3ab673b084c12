import { randomBytes } from 'node:crypto';
import { atPort, SystemPostgres, TestDatabase } from '@teal/testing';
import pg from 'pg';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Client } from '../support/client.js';
import { runAction } from '../support/jobs.js';
import { Portal } from '../support/portal.js';

const SQL = `
  CREATE TABLE note (id int PRIMARY KEY, name text NOT NULL);
  INSERT INTO note SELECT n, 'old' FROM generate_series(1, 9) n;
  CREATE UNLOGGED TABLE scrap (id int PRIMARY KEY); INSERT INTO scrap VALUES (1);
  CREATE VIEW server AS SELECT pg_is_in_recovery() AS standby, current_setting('app.tenant', true) AS tenant;`;

const CONFIG = `
  import { action, defineAdmin, defineConfig, sql } from 'teal-admin';
  export default defineConfig({ models: [defineAdmin('note', { listDisplay: ['name'], actions: [
    action('raw', { run: ({ transaction }) => transaction.query(sql\`UPDATE note SET name = 'raw' WHERE id = 3\`) }),
  ] })] });`;

const RIGHTS = { 'public.note': ['view', 'change'], 'public.server': ['view'], 'public.scrap': ['view'] };
const TEAL_SECRET = randomBytes(32).toString('hex');
let primary, replica, db, one, two, ann, bob;

const start = (env = {}, args = []) =>
  Portal.start({
    database: `${db.url}?options=-c%20app.tenant%3D7`,
    config: CONFIG,
    args,
    env: {
      TEAL_SECRET,
      TEAL_REPLICA_URL: atPort(db.url, replica.port),
      TEAL_REPLICA_MAX_LAG_MS: '600000',
      ...env,
    },
  });
const tokens = new Map();
/** The same person at any process, by their token. */
const at = (portal, person) => new Client(portal.url, { authorization: `Bearer ${tokens.get(person)}` });
const server = async (client) => (await client.model('public.server').list()).rows[0].values;
const onReplica = async (client) => (await server(client)).standby;
const named = (client, name) => client.model('public.note').ids({ name__exact: name });

async function connect(url) {
  const client = new pg.Client(url).on('error', () => undefined);
  await client.connect();
  return client;
}

async function onStandby(sql) {
  const client = await connect(replica.url);
  return (await client.query(sql).finally(() => client.end())).rows[0];
}

async function pause() {
  for (const portal of [one, two])
    for (const person of [ann, bob]) await expect.poll(() => onReplica(at(portal, person))).toBe(true);
  await onStandby('SELECT pg_wal_replay_pause()');
  await expect
    .poll(() => onStandby('SELECT pg_get_wal_replay_pause_state() AS is'))
    .toEqual({ is: 'paused' });
}

beforeAll(async () => {
  primary = await SystemPostgres.create();
  db = await TestDatabase.create(SQL, primary.url);
  replica = await primary.replica();
  one = await start();
  two = await start();
  [ann, bob] = [await one.person('ann', RIGHTS), await one.person('bob', RIGHTS)];
  for (const person of [ann, bob])
    tokens.set(person, (await person.ok('POST', '/tokens', { name: 'script' })).token);
});
afterEach(async () => {
  await replica.start();
  await onStandby('SELECT pg_wal_replay_resume()');
});
afterAll(async () => {
  await Promise.all([one?.stop(), two?.stop()]);
  await Promise.all([replica?.close(), primary?.close()]);
});

test("the replica gets the settings in the primary's URL", async () => {
  await expect.poll(() => server(bob)).toEqual({ standby: true, tenant: '7' });
});

test("beside a paused replica a saved change shows at once, in any process and to its author's token", async () => {
  await pause();
  expect((await ann.model('public.note').change(1, { name: 'saved' })).status).toBe(200);
  for (const client of [ann, at(one, ann), at(two, ann)]) {
    expect(await named(client, 'saved')).toEqual(['1']);
    expect((await client.model('public.note').get('count', { name__exact: 'saved' })).value).toBe(1);
  }

  expect([await onReplica(bob), await named(bob, 'saved')]).toEqual([true, []]);
  expect((await bob.model('public.note').get('count', { name__exact: 'saved' })).value).toBe(0);
  expect((await bob.model('public.note').row(1)).values.name).toBe('saved');

  await onStandby('SELECT pg_wal_replay_resume()');
  await expect.poll(() => onReplica(ann)).toBe(true);
  expect([await named(ann, 'saved'), await named(bob, 'saved')]).toEqual([['1'], ['1']]);
});

test("so do the writes of one's own job, even those that leave no audit entry", async () => {
  await pause();
  expect(await runAction(ann, 'public.note', 'raw', { selection: { ids: [2] } })).toMatchObject({ done: 1 });
  expect([await named(at(two, ann), 'raw'), await named(bob, 'raw')]).toEqual([['3'], []]);
});

test('a write that commits after one with a greater audit id is not missed', async () => {
  await db.rows(`
    CREATE FUNCTION gate() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN PERFORM pg_advisory_xact_lock(7); RETURN NULL; END $$;
    CREATE CONSTRAINT TRIGGER gate AFTER UPDATE ON note INITIALLY DEFERRED FOR EACH ROW WHEN (NEW.name = 'slow') EXECUTE FUNCTION gate();
    SELECT pg_advisory_lock(7)`);
  const slow = ann.model('public.note').change(4, { name: 'slow' });
  await expect
    .poll(() => db.rows(`SELECT FROM pg_locks WHERE locktype = 'advisory' AND NOT granted`))
    .toHaveLength(1);
  await ann.model('public.note').change(5, { name: 'quick' });
  await expect.poll(() => named(bob, 'quick')).toEqual(['5']);
  // Both processes get several looks at a replica that has the greater id.
  const looks = new Set();
  const look = `SELECT max(query_start)::text AS at FROM pg_stat_activity WHERE query LIKE '%AS identity%' AND pid <> pg_backend_pid()`;
  await expect.poll(async () => looks.add(await db.value(look)).size).toBeGreaterThan(8);
  await onStandby('SELECT pg_wal_replay_pause()');
  await db.rows('SELECT pg_advisory_unlock(7)');
  expect((await slow).status).toBe(200);
  expect(
    await db.value(
      `SELECT array_agg(row_id ORDER BY id) FROM teal.audit_entry WHERE table_name = 'note' AND row_id IN ('4', '5')`,
    ),
  ).toEqual(['4', '5']);
  expect([await named(ann, 'slow'), await named(at(two, ann), 'slow')]).toEqual([['4'], ['4']]);
});

test('what a replica cannot read comes from the primary', async () => {
  await expect.poll(() => onReplica(bob)).toBe(true);
  expect(await bob.model('public.scrap').ids()).toEqual(['1']);
  expect(await onReplica(bob)).toBe(true);
});

test('a replica that is far behind is left alone until it has caught up', async () => {
  const strict = await start({ TEAL_REPLICA_MAX_LAG_MS: '2000' });
  onTestFinished(() => strict.stop());
  await expect.poll(() => onReplica(at(strict, bob))).toBe(true);
  await pause();
  await db.rows(`UPDATE note SET name = 'outside' WHERE id = 6`);
  await expect.poll(() => named(at(strict, bob), 'outside')).toEqual(['6']);
  await expect.poll(() => strict.main.stderr).toContain('too far behind');
  await onStandby('SELECT pg_wal_replay_resume()');
  await expect.poll(() => onReplica(at(strict, bob))).toBe(true);
});

test('a replica that is down fails no list and no start, and is used again when it is back', async () => {
  await expect.poll(() => onReplica(bob)).toBe(true);
  await replica.stop('SIGQUIT');
  expect(await onReplica(bob)).toBe(false);
  const late = await start();
  onTestFinished(() => late.stop());
  expect(await onReplica(at(late, bob))).toBe(false);
  await replica.start();
  for (const portal of [one, late]) await expect.poll(() => onReplica(at(portal, bob))).toBe(true);
});

test('a server that is no replica of this database is never read', async () => {
  const astray = await start({ TEAL_REPLICA_URL: replica.url });
  onTestFinished(() => astray.stop());
  await expect.poll(() => astray.main.stderr).toContain('must name a streaming replica');
  expect(await onReplica(at(astray, bob))).toBe(false);
});

test('--read-only uses the replica too', async () => {
  const reading = await start({}, ['--read-only']);
  onTestFinished(() => reading.stop());
  const admin = await reading.admin();
  await expect.poll(() => onReplica(admin)).toBe(true);
});
