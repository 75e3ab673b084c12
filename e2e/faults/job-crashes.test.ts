import { randomBytes, randomInt } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { TestDatabase } from '@teal/testing';
import { Redis } from 'ioredis';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { Command } from '../support/command.js';
import { JobClient } from '../support/jobs.js';
import { Portal, SERVING } from '../support/portal.js';
import { writeProject } from '../support/project.js';
import { HAS_REDIS, startRedis } from '../support/redis.js';

const ROWS = 30_000;
const SELECTED = 'id % 10 <> 0';

const SQL = `
  CREATE TABLE book (id int PRIMARY KEY, price int NOT NULL, listed boolean NOT NULL, sold int NOT NULL DEFAULT 0);
  INSERT INTO book SELECT id, 0, ${SELECTED} FROM generate_series(1, ${ROWS}) id;
  CREATE TABLE receipt (book_id int NOT NULL);
  CREATE TABLE sale (book_id int NOT NULL);`;

// Plain JavaScript, so that a worker starts quickly. On SIGUSR2 it freezes itself at its next batch, holding the rows.
const CONFIG = `
  import { appendFileSync } from 'node:fs';
  import { setTimeout as sleep } from 'node:timers/promises';
  import { action, defineAdmin, defineConfig, sql } from 'teal-admin';
  let freeze = false;
  process.on('SIGUSR2', () => (freeze = true));
  const raise = action('raise', {
    batchSize: 20,
    async run({ rows, transaction, idempotencyKey }) {
      appendFileSync('effects.log', rows.map((row) => row.id + ' ' + idempotencyKey(row) + '\\n').join(''));
      for (const row of rows) row.price += 1;
      await transaction.query(sql\`INSERT INTO receipt SELECT unnest(\${'{' + rows.map((row) => row.id) + '}'}::int[])\`);
      if (freeze) {
        freeze = false;
        console.log('frozen');
        process.kill(process.pid, 'SIGSTOP');
        console.log('awake');
      }
      if (!process.env.HURRY) await sleep(20);
    },
  });
  export default defineConfig({ models: [defineAdmin('book', { actions: [raise] })] });`;

/** Adds 1,000 to the price of rows just where the job is, and notes each write in the same statement. */
function startApplication(url: string) {
  const pool = new pg.Pool({ connectionString: url, application_name: 'shop' });
  let running = true;
  const loops = [1, 2].map(async () => {
    while (running) {
      await pool.query(
        `WITH changed AS (
           UPDATE book SET price = price + 1000, sold = sold + 1
           WHERE id = (SELECT max(position) * 10 / 9 + $1 FROM teal.job) RETURNING id)
         INSERT INTO sale SELECT id FROM changed`,
        [randomInt(-20, 60)],
      );
      await sleep(randomInt(10));
    }
  });
  return async () => {
    running = false;
    await Promise.all(loops);
    await pool.end();
  };
}

async function survive(redisUrl: string | undefined) {
  const db = await TestDatabase.create(SQL);
  const cwd = writeProject({ 'admin.config.mjs': CONFIG }, { 'teal-admin': '..' });
  const env = {
    ...{ REDIS_URL: redisUrl, TEAL_SECRET: randomBytes(32).toString('hex') },
    ...{ TEAL_JOB_TIMEOUT_MS: '1500', TEAL_POOL_SIZE: '4' },
  };
  const source = ['--config', 'admin.config.mjs'];
  const portal = await Portal.start({
    database: db.url,
    cwd,
    env,
    args: [...source, '--only', 'gateway,registry,query,forms,audit'],
  });
  const workers = new Set<Command>();
  const startWorker = async (more = {}) => {
    const worker = new Command(
      ['serve', '--port', '0', '--database', db.url, ...source, '--only', 'worker'],
      { cwd, env: { ...env, ...more } },
    );
    workers.add(worker);
    await worker.printed(SERVING);
    return worker;
  };
  const kill = (worker: Command) => (workers.delete(worker), worker.stop('SIGKILL'));
  onTestFinished(async () => {
    await Promise.all([...[...workers].map(kill), portal.stop()]);
    await db.drop();
  });

  const position = () => db.value('SELECT position::int FROM teal.job') as Promise<number>;
  const progress = async () => {
    const from = await position();
    await expect.poll(position, { interval: 20, timeout: 40_000 }).toBeGreaterThan(from);
  };
  const atRandom = () => progress().then(() => sleep(randomInt(60)));

  const admin = await portal.admin();
  await Promise.all([startWorker(), startWorker()]);
  const job = await JobClient.start(admin, 'public.book', 'raise', {
    selection: { filter: { listed__exact: true } },
  });
  const stopApplication = startApplication(db.url);

  // The first round may strike while the set is being fixed.
  await sleep(randomInt(150));
  for (let round = 0; round < 3; round++) {
    await Promise.all([...workers].map(kill));
    await Promise.all([startWorker(), startWorker()]);
    await atRandom();
  }

  // One worker freezes inside a batch, the other goes on without it, and then it wakes and tries to commit.
  const [sleeper] = workers;
  sleeper.child.kill('SIGUSR2');
  await sleeper.printed(/frozen/);
  await progress();
  await progress();
  sleeper.child.kill('SIGCONT');
  await sleeper.printed(/awake/);

  // The same at any other moment, such as between a commit and the queue's hearing of it.
  for (const worker of workers) {
    await atRandom();
    worker.child.kill('SIGSTOP');
    await progress();
    await progress();
    worker.child.kill('SIGCONT');
  }

  for (let round = 0; round < 3; round++) {
    await atRandom();
    await db.rows(
      `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND application_name = 'teal'`,
    );
    await atRandom();
    if (redisUrl) {
      const redis = new Redis(redisUrl);
      await redis.flushall().finally(() => redis.disconnect());
    } else await db.rows('DELETE FROM teal_jobs.job');
  }
  await progress();
  // None of that may take a process down.
  expect([portal.main, ...workers].map(({ child }) => child.exitCode)).toEqual([null, null, null]);

  await Promise.all([...workers].map(kill));
  await startWorker({ HURRY: '1' });
  const selected = (ROWS / 10) * 9;
  expect(await job.ended(100)).toMatchObject({
    state: 'done',
    total: selected,
    done: selected,
    failed: 0,
    skipped: 0,
  });
  await stopApplication();

  expect(await db.value('SELECT count(*)::int FROM sale')).toBeGreaterThan(100);
  const wrong = await db.rows(
    `SELECT * FROM book
       LEFT JOIN (SELECT book_id AS id, count(*) AS sales FROM sale GROUP BY 1) sales USING (id)
       LEFT JOIN (SELECT book_id AS id, count(*) AS receipts FROM receipt GROUP BY 1) receipts USING (id)
       LEFT JOIN (SELECT row_id::int AS id, count(*) AS entries, sum((after->>'price')::int - (before->>'price')::int) AS raised
                  FROM teal.audit_entry WHERE table_name = 'book' GROUP BY 1) entries USING (id)
     WHERE (price, sold, coalesce(receipts, 0), coalesce(entries, 0), coalesce(raised, 0))
        <> (listed::int + 1000 * coalesce(sales, 0), coalesce(sales, 0), listed::int, listed::int, listed::int)`,
  );
  expect(wrong).toEqual([]);

  // Effects outside the transaction were repeated, each time under the same key.
  const effects = readFileSync(join(cwd, 'effects.log'), 'utf8').trim().split('\n');
  expect([effects.length > selected, new Set(effects).size]).toEqual([true, selected]);
}

const TIME_LIMIT = 180_000;

test(
  'on PostgreSQL, each row is raised once through kills, freezes, lost connections and a lost queue',
  () => survive(undefined),
  TIME_LIMIT,
);

test.skipIf(!HAS_REDIS)(
  'on Redis, likewise',
  async () => {
    const redis = await startRedis();
    onTestFinished(async () => void (await redis.server.stop()));
    await survive(redis.url);
  },
  TIME_LIMIT,
);
