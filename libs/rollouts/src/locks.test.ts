import { addColumn, addIndex, createTable, runCode, runSql } from '@teal/admin/migrations';
import { planPending } from '@teal/schema';
import { TestDatabase } from '@teal/testing';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { abortRollout, finishRollout, readApplied, rolloutStatus, runAtOnce, startRollout } from './index.js';
import { Scenario } from './scenario.test-support.js';

let db, it;
const table = (name) =>
  createTable(name, {
    columns: [
      { name: 'id', type: 'integer' },
      { name: 'title', type: 'text' },
    ],
    primaryKey: { name: `${name}_pkey`, columns: ['id'] },
  });
const PRICE = addColumn('book', { name: 'price', type: 'numeric', nullable: true });
const columns = async () =>
  db.value(
    `SELECT string_agg(attname, ' ' ORDER BY attnum) FROM pg_attribute WHERE attrelid = 'book'::regclass AND attnum > 0 AND NOT attisdropped`,
  );
const indexes = () =>
  db.rows(
    `SELECT indexrelid::regclass::text AS name, indisvalid AS valid FROM pg_index WHERE indrelid = 'book'::regclass AND NOT indisprimary`,
  );
const attempts = () => it.notes.filter((note) => /attempt \d+ of/.test(note)).length;

beforeEach(async () => {
  db = await TestDatabase.create(`SET application_name = 'teal test'`);
  it = new Scenario(db.url);
  await it.begin(table('book'), table('shelf'));
  await db.rows(`INSERT INTO book SELECT n, 'Book ' || n % 50 FROM generate_series(1, 100) n`);
});
afterEach(async () => {
  await it.close();
  await db.drop();
});

test("while a long transaction holds the table, the application's queries keep finishing and Teal retries", async () => {
  const [report, app] = [await it.client('nightly report'), await it.client('app')];
  await report.query('BEGIN; SELECT count(*) FROM book');
  it.add(PRICE);
  const started = startRollout(it.engine());

  // Each round lets the ALTER TABLE queue first. Without a lock timeout the query behind it would never end.
  const queued = `SELECT count(*)::int FROM pg_locks WHERE relation = 'book'::regclass AND mode = 'AccessExclusiveLock' AND NOT granted`;
  for (let round = 1; round <= 3; round++) {
    await expect.poll(() => db.value(queued), { interval: 5 }).toBe(1);
    await app.query(`UPDATE book SET title = 'Round ${round}' WHERE id = 1`);
    expect((await app.query('SELECT title FROM book WHERE id = 1')).rows).toEqual([
      { title: `Round ${round}` },
    ]);
  }
  expect(await columns()).toBe('id title');
  await expect
    .poll(async () => (await rolloutStatus(it.engine())).current.plan.steps[0].note)
    .toMatch(
      new RegExp(
        `a lock on book held by process ${report.processID} .*"nightly report", idle in transaction`,
      ),
    );

  await report.query('COMMIT');
  expect(await started).toMatchObject({ state: 'expanded', note: null });
  expect(await columns()).toBe('id title price');
});

test('the attempts are bounded, the failure names the blocker, and the next run resumes', async () => {
  const report = await it.client('nightly report');
  await report.query('BEGIN; SELECT count(*) FROM book');
  it.add(PRICE);
  await expect(startRollout(it.engine({ lockAttempts: 3 }))).rejects.toThrow(
    new RegExp(`gave up after 3 attempts.* process ${report.processID} `),
  );
  expect(attempts()).toBe(2);
  expect((await rolloutStatus(it.engine())).current).toMatchObject({
    state: 'expanding',
    running: false,
    error: expect.stringContaining('nightly report'),
  });
  await report.query('COMMIT');
  expect(await startRollout(it.engine())).toMatchObject({ state: 'expanded', error: null });
});

test('a slow autovacuum is made to yield', async () => {
  const naptime = async (value) => {
    await db.rows(`ALTER SYSTEM SET autovacuum_naptime = ${value}`);
    await db.rows('SELECT pg_reload_conf()');
  };
  await db.rows(`ALTER TABLE book SET (autovacuum_vacuum_cost_delay = 100, autovacuum_vacuum_cost_limit = 1);
    INSERT INTO book SELECT n, repeat('x', 1000) FROM generate_series(101, 10000) n`);
  await naptime('1');
  it.onClose(() => naptime('DEFAULT'));
  const vacuuming = `SELECT count(*)::int FROM pg_stat_progress_vacuum WHERE datname = current_database() AND relid = 'book'::regclass`;
  await expect.poll(() => db.value(vacuuming)).toBe(1);
  it.add(PRICE);
  expect((await startRollout(it.engine({ lockAttempts: 5 }))).state).toBe('expanded');
  expect(it.notes.join()).toContain('held by autovacuum');
});

test('a lock timeout that is not below deadlock_timeout is refused', async () => {
  it.add(PRICE);
  await expect(startRollout(it.engine({ lockTimeoutMs: 1000 }))).rejects.toThrow(
    /below .* deadlock_timeout \(1000 ms\)/,
  );
  expect(await columns()).toBe('id title');
});

test('in a deadlock it is Teal that gives way', async () => {
  const app = await it.client('app');
  await app.query(`BEGIN; INSERT INTO shelf VALUES (1, 'One')`);
  it.add(runSql('LOCK book; LOCK shelf', { phase: 'expand', reverse: '' }));
  const started = startRollout(it.engine({ lockTimeoutMs: 400 }));
  await expect
    .poll(
      () => db.value(`SELECT count(*)::int FROM pg_locks WHERE relation = 'shelf'::regclass AND NOT granted`),
      { interval: 5 },
    )
    .toBe(1);
  await app.query(`UPDATE book SET title = 'Moved' WHERE id = 1; COMMIT`);
  expect((await started).state).toBe('expanded');
  expect(attempts()).toBeGreaterThan(0);
});

test('an index is built outside the lock timeout, over an invalid leftover, while writes go on; a second runner is refused', async () => {
  await expect(db.rows('CREATE UNIQUE INDEX CONCURRENTLY book_title ON book (title)')).rejects.toThrow();
  expect(await indexes()).toEqual([{ name: 'book_title', valid: false }]);
  const writer = await it.client('slow writer');
  await writer.query(`BEGIN; UPDATE book SET title = 'Held' WHERE id = 2`);
  it.add(addIndex('book', { name: 'book_title', columns: ['title'] }));
  const started = startRollout(it.engine({ lockAttempts: 1 }));
  await expect.poll(() => it.notes.join()).toContain(`process ${writer.processID} `);
  await db.rows(`INSERT INTO book VALUES (101, 'Meanwhile')`);

  const others = [startRollout(it.engine()), abortRollout(it.engine())];
  for (const { reason } of await Promise.allSettled(others))
    expect(reason.message).toMatch(/Another runner is at work on this database \("teal rollout /);
  await writer.query('COMMIT');
  expect((await started).state).toBe('expanded');
  expect(await indexes()).toEqual([{ name: 'book_title', valid: true }]);
});

test('a build that fails leaves no index behind', async () => {
  it.add(addIndex('book', { name: 'book_title', columns: ['title'], unique: true }, { early: true }));
  await expect(startRollout(it.engine())).rejects.toThrow(/book_title/);
  expect(await indexes()).toEqual([]);
});

test('runners that start together do each step once', async () => {
  it.add(
    runCode(({ query }) => query(`UPDATE book SET title = title || '!' WHERE id = $1`, [1]), {
      phase: 'expand',
    }),
  );
  const results = await Promise.allSettled([1, 2, 3].map(() => startRollout(it.engine())));
  expect(results.some(({ status }) => status === 'fulfilled')).toBe(true);
  await Promise.allSettled([1, 2, 3].map(() => finishRollout(it.engine())));
  expect(await db.value('SELECT title FROM book WHERE id = 1')).toBe('Book 1!');
  expect(await db.rows('SELECT state FROM teal.rollout WHERE NOT at_once')).toEqual([{ state: 'finished' }]);
});

test("a setting made by the user's SQL does not reach the next step", async () => {
  it.add(
    runSql('SET lock_timeout = 0', { phase: 'expand', reverse: '' }),
    runSql(`INSERT INTO shelf VALUES (1, 'x'); ANALYZE shelf`, { phase: 'expand', reverse: '' }),
    runCode(({ query }) => query(`UPDATE shelf SET title = current_setting('lock_timeout')`), {
      phase: 'expand',
    }),
  );
  await startRollout(it.engine());
  expect(await db.value('SELECT title FROM shelf')).toBe('100ms');
});

test('applying at once goes back when a step fails, and keeps the value out of the record', async () => {
  it.add(PRICE, runSql('SELECT title::int FROM book', { phase: 'expand', reverse: '' }));
  await expect(
    runAtOnce(it.engine(), (database, applied) => planPending(database, it.migrations, applied)),
  ).rejects.toThrow(/"Book 1"/);
  expect(await columns()).toBe('id title');
  expect((await readApplied(it.engine().state)).map(({ id }) => id)).toEqual(['main/0001_change']);

  await expect(startRollout(it.engine())).rejects.toThrow(/"Book 1"/);
  const { error } = (await rolloutStatus(it.engine())).current;
  expect(error).toContain('22P02');
  expect(error).not.toContain('Book 1');
});

test('a contract step that is wrong cannot be aborted past, and can be skipped with an audit entry', async () => {
  it.add(
    runSql('DROP TABLE shelf', { phase: 'contract' }),
    runSql('DROP TABLE misspelt', { phase: 'contract' }),
  );
  await startRollout(it.engine());
  await expect(finishRollout(it.engine(), { skipFailed: true })).rejects.toThrow('none to skip');
  await expect(finishRollout(it.engine())).rejects.toThrow('"misspelt" does not exist');
  await expect(abortRollout(it.engine())).rejects.toThrow('cannot go back');
  expect((await finishRollout(it.engine(), { skipFailed: true })).state).toBe('finished');
  expect(await db.value(`SELECT count(*)::int FROM teal.audit_entry WHERE after ? 'skipped'`)).toBe(1);
});

test('a file that was edited after its rollout started is not resumed', async () => {
  it.add(PRICE);
  await startRollout(it.engine());
  it.migrations.pop();
  it.add(addColumn('book', { name: 'cost', type: 'numeric', nullable: true }));
  await expect(startRollout(it.engine())).rejects.toThrow('main/0002_change was edited');
  await abortRollout(it.engine());
  await startRollout(it.engine());
  expect(await columns()).toBe('id title cost');
});

test('start does not report success for a migration that the open rollout lacks', async () => {
  it.add(PRICE);
  await startRollout(it.engine());
  it.add(addColumn('book', { name: 'cost', type: 'numeric', nullable: true }));
  await expect(startRollout(it.engine())).rejects.toThrow('does not include main/0003_change');
  await finishRollout(it.engine());
  expect((await startRollout(it.engine())).migrations).toEqual(['main/0003_change']);
});
