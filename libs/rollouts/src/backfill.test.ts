import { addColumn, createTable } from '@teal/admin/migrations';
import { TestDatabase } from '@teal/testing';
import pg from 'pg';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { finishRollout, rolloutStatus, startRollout } from './index.js';
import { Scenario } from './scenario.test-support.js';

let db, it;
const SLUG = addColumn('book', { name: 'slug', type: 'text' }, { fill: 'lower(title)' });
const unfilled = () => db.value('SELECT count(*)::int FROM book WHERE slug IS DISTINCT FROM lower(title)');
const backfillStep = async () =>
  (await rolloutStatus(it.engine())).current.plan.steps.find(({ phase }) => phase === 'backfill');

async function books(key, rows) {
  const columns = Object.entries({ ...key, title: 'text' }).map(([name, type]) => ({ name, type }));
  await it.begin(
    createTable('book', { columns, primaryKey: { name: 'book_pkey', columns: Object.keys(key) } }),
  );
  await db.rows(`INSERT INTO book ${rows}`);
  it.add(SLUG);
}
const numbered = (count) =>
  books({ id: 'integer' }, `SELECT n, 'Book ' || n FROM generate_series(1, ${count}) n`);

beforeEach(async () => {
  db = await TestDatabase.create(`SET application_name = 'teal test'`);
  it = new Scenario(db.url);
});
afterEach(async () => {
  await it.close();
  await db.drop();
});

test('it walks a key of several awkward columns, a transaction for each batch', async () => {
  await books(
    { 'Shelf "A"': 'text', at: 'timestamptz', id: 'bigint' },
    `SELECT shelf, '2024-03-01 00:00:00Z'::timestamptz + n % 3 * interval '1 microsecond', 9007199254740990 + n, 'Book ' || n
     FROM unnest(ARRAY['', 'it''s', 'back\\slash', '$1', 'é 日本']) shelf, generate_series(1, 9) n`,
  );
  await startRollout(it.engine({ batchRows: 4 }));
  expect(await unfilled()).toBe(0);
  expect(it.batches).toEqual([4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 44, 45]);
  expect(await db.value('SELECT count(DISTINCT xmin::text)::int FROM book')).toBe(12);
  expect(await backfillStep()).toMatchObject({ state: 'done', progress: { done: 45, total: 45 } });
});

test('it fills up to a locked row, resumes from its cursor, and keeps the bound of its first run', async () => {
  await numbered(100);
  const [first, second] = [new AbortController(), new AbortController()];
  const stopped = startRollout(it.engine({ batchRows: 10, rowsPerSecond: 10 }, first.signal));
  await expect.poll(() => it.batches.length).toBeGreaterThan(0);
  first.abort(new Error('Stopped'));
  await expect(stopped).rejects.toThrow('Stopped');
  const version = await db.value('SELECT xmin::text FROM book WHERE id = 1');
  await db.rows(`INSERT INTO book (id, title) SELECT n, 'Later' FROM generate_series(101, 500) n`);

  const app = await it.client('app');
  await app.query('BEGIN; SELECT FROM book WHERE id = 60 FOR UPDATE');
  const blocked = startRollout(it.engine({ batchRows: 10 }, second.signal));
  await expect.poll(() => it.notes.join()).toContain(`process ${app.processID} `);
  await expect.poll(async () => (await backfillStep()).progress.done).toBeGreaterThanOrEqual(50);
  await app.query('COMMIT');
  await blocked;
  expect([await unfilled(), it.batches.at(-1)]).toEqual([0, 100]);
  expect(await db.value('SELECT xmin::text FROM book WHERE id = 1')).toBe(version);
});

test('it goes no faster than its rate', async () => {
  await numbered(200);
  await startRollout(it.engine({ rowsPerSecond: 400 }));
  expect(it.batches.slice(0, 5)).toEqual([40, 80, 120, 160, 200]);
  // A busy machine can only add to this.
  expect(
    await db.value(`SELECT done_at - begun_at > '0.39 s' FROM teal.rollout_step WHERE progress IS NOT NULL`),
  ).toBe(true);
});

test('it pauses while a replica lags', async () => {
  await numbered(100);
  // A real walsender, whose standby says that it has replayed no further than `replayed`.
  const standby = new pg.Client({
    connectionString: db.url,
    application_name: 'standby',
    replication: 'true',
  });
  await standby.connect();
  standby.on('error', () => undefined);
  const start = (await standby.query('IDENTIFY_SYSTEM')).rows[0].xlogpos;
  const position = (lsn) => lsn.split('/').reduce((high, part) => (high << 32n) + BigInt(`0x${part}`), 0n);
  let [received, replayed] = [position(start), position(start)];
  standby.connection.on('copyData', ({ chunk }) => {
    if (chunk[0] === 'w'.charCodeAt(0)) received = chunk.readBigUInt64BE(1) + BigInt(chunk.length - 25);
  });
  standby.query(`START_REPLICATION PHYSICAL ${start}`).catch(() => undefined);
  const timer = setInterval(() => {
    const reply = Buffer.alloc(34, 0).fill('r', 0, 1);
    [received, received, replayed ?? received].forEach((lsn, index) =>
      reply.writeBigUInt64BE(lsn, 1 + 8 * index),
    );
    standby.connection.sendCopyFromChunk(reply);
  }, 20);
  it.onClose(async () => {
    clearInterval(timer);
    await standby.end();
  });
  await expect
    .poll(async () => {
      await db.rows(`UPDATE book SET title = title WHERE id = 1`);
      return db.value(
        `SELECT replay_lag > '0.3 s' FROM pg_stat_replication WHERE application_name = 'standby'`,
      );
    })
    .toBe(true);

  const started = startRollout(it.engine({ maxReplicaLagMs: 200 }));
  await expect
    .poll(() => it.notes.join())
    .toMatch(/Waiting for the replica "standby", which is \d+ ms behind/);
  expect([it.batches, await unfilled()]).toEqual([[], 100]);
  replayed = undefined;
  await started;
  expect(await unfilled()).toBe(0);
});

test('an empty table needs no batch', async () => {
  await numbered(0);
  await startRollout(it.engine());
  expect([(await finishRollout(it.engine())).state, it.batches]).toEqual(['finished', []]);
});

test('a policy that hides rows from the owner fails the backfill instead of cutting it short', async () => {
  it = new Scenario(await db.role('GRANT CREATE ON DATABASE TO ROLE; GRANT CREATE ON SCHEMA public TO ROLE'));
  await numbered(10);
  await db.rows(
    'ALTER TABLE book ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY; CREATE POLICY few ON book USING (id < 5)',
  );
  await expect(startRollout(it.engine())).rejects.toThrow(/row-level security/);
  await db.rows('ALTER TABLE book NO FORCE ROW LEVEL SECURITY');
  await startRollout(it.engine());
  expect(await unfilled()).toBe(0);
});
