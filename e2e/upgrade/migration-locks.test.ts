import { MIGRATIONS } from '@teal/platform';
import { PgBouncer, SystemPostgres, TestDatabase } from '@teal/testing';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { migrateTo } from './support/migrate-to.js';

const LATER = [...MIGRATIONS, 'CREATE TABLE teal.later (); ALTER TABLE teal.cache ADD later text'];
const STATE = `SELECT max(version) AS version, to_regclass('teal.later') IS NOT NULL AS later FROM teal.migration`;
const BEFORE = [{ version: MIGRATIONS.length, later: false }];
const AFTER = [{ version: LATER.length, later: true }];

async function database(migrations = MIGRATIONS) {
  const db = await TestDatabase.create();
  onTestFinished(() => db.drop());
  await migrateTo(db.url, migrations);
  return db;
}

async function connect(url, sql) {
  const client = new pg.Client({ connectionString: url, application_name: 'nightly report' });
  await client.connect();
  onTestFinished(() => client.end());
  await client.query(sql);
  return client;
}

test('behind a transaction that does not end, each replica gives up, names it and changes nothing', async () => {
  const db = await database();
  const report = await connect(db.url, 'BEGIN; TABLE teal.cache');
  const starts = [1, 2, 3].map(() => migrateTo(db.url, LATER, { patienceMs: 2000 }).catch((error) => error));
  for (const error of await Promise.all(starts)) {
    expect(error).toMatchObject({ kind: 'setup', message: expect.stringContaining('changed nothing') });
    expect(error.message).toMatch(
      new RegExp(
        `process ${report.processID} \\(role \\w+, application "nightly report", transaction open for \\d+ s\\) holds teal.cache`,
      ),
    );
  }
  expect(await db.rows(STATE)).toEqual(BEFORE);
});

test("a role that cannot see other roles' activity still names the process", async () => {
  const db = await database([]);
  const url = await db.role('GRANT CREATE ON DATABASE TO ROLE');
  await migrateTo(url, MIGRATIONS);
  const report = await connect(db.url, 'BEGIN; TABLE teal.cache');
  await expect(migrateTo(url, LATER, { patienceMs: 0 })).rejects.toThrow(`process ${report.processID} (`);
});

test('it gives up on another Teal that never ends its turn', async () => {
  const db = await database();
  await connect(db.url, `BEGIN; SELECT pg_advisory_xact_lock(x'7465616c'::int)`);
  await expect(migrateTo(db.url, LATER, { patienceMs: 300 })).rejects.toThrow('another Teal');
});

test('a migration that fails for another reason is not tried again, and leaves nothing', async () => {
  const db = await database();
  const onWait = () => expect.unreachable();
  await expect(migrateTo(db.url, [...LATER, 'SELECT 1 / 0'], { onWait })).rejects.toThrow('division by zero');
  expect(await db.rows(STATE)).toEqual(BEFORE);
});

test('of several first starts at once one creates the schema, whatever the default isolation', async () => {
  const db = await database([]);
  await db.rows(`ALTER DATABASE ${db.name} SET default_transaction_isolation = serializable`);
  const starts = await Promise.all([1, 2, 3, 4].map(() => migrateTo(db.url, LATER)));
  expect(starts.filter(({ created }) => created)).toHaveLength(1);
  expect(await db.rows(STATE)).toEqual(AFTER);
});

test('through a pooler with fewer connections than replicas, queries get by, and no lock or setting stays', async () => {
  const db = await database();
  const pooler = await PgBouncer.start(db.url, { default_pool_size: 2, server_idle_timeout: 600 });
  onTestFinished(() => pooler.close());
  const report = await connect(db.url, 'BEGIN; TABLE teal.cache');
  let waits = 0;
  const starts = Promise.all(
    [1, 2, 3, 4].map(() => migrateTo(pooler.before(db.url), LATER, { onWait: () => waits++ })),
  );
  await expect.poll(() => waits).toBeGreaterThan(0);
  const one = await connect(pooler.before(db.url), 'TABLE teal.cache');
  await report.query('COMMIT');
  await starts;
  expect(await db.rows(STATE)).toEqual(AFTER);

  await one.query('BEGIN');
  for (const client of [one, await connect(pooler.before(db.url), 'BEGIN')]) {
    const { rows } = await client.query(
      `SELECT current_setting('lock_timeout') AS timeout,
         EXISTS (SELECT FROM pg_locks WHERE locktype = 'advisory' AND pid = pg_backend_pid()) AS locked`,
    );
    expect(rows).toEqual([{ timeout: '0', locked: false }]);
  }
});

test('a slow autovacuum is made to yield', async () => {
  const server = await SystemPostgres.create({ settings: { autovacuum_naptime: '1' } });
  onTestFinished(() => server.close());
  await migrateTo(server.url, MIGRATIONS);
  const client = await connect(
    server.url,
    `ALTER TABLE teal.cache SET (autovacuum_vacuum_cost_delay = 100, autovacuum_vacuum_cost_limit = 1);
     INSERT INTO teal.cache SELECT n, repeat('x', 1000), now() FROM generate_series(1, 20000) n`,
  );
  const vacuuming = `SELECT FROM pg_stat_progress_vacuum WHERE relid = 'teal.cache'::regclass`;
  await expect.poll(async () => (await client.query(vacuuming)).rowCount).toBe(1);
  await migrateTo(server.url, LATER, { patienceMs: 20_000 });
  expect((await client.query(STATE)).rows).toEqual(AFTER);
});
