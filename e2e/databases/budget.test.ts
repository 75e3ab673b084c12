import { TestDatabase } from '@teal/testing';
import { expect, onTestFinished, test } from 'vitest';
import { runAction } from '../support/jobs.js';
import { Portal } from '../support/portal.js';
import { HAS_REDIS, startRedis } from '../support/redis.js';

const SQL = `
  CREATE TABLE note (id int PRIMARY KEY, name text); INSERT INTO note SELECT n, 'a' FROM generate_series(1, 600) n;
  CREATE VIEW slow AS SELECT n FROM generate_series(1, 2) n WHERE pg_sleep(0.1) IS NOT NULL;`;

test.each([
  { queue: 'PostgreSQL', budget: 8 + 4 + 2 + 1 },
  ...(HAS_REDIS ? [{ queue: 'Redis', budget: 8 + 4 }] : []),
])(
  'under load, with the queue on $queue, a process keeps to $budget connections',
  async ({ queue, budget }) => {
    const db = await TestDatabase.create(SQL, process.env.TEAL_TEST_SERVER);
    const redis = queue === 'Redis' ? await startRedis() : undefined;
    const database = await db.role('GRANT CREATE ON DATABASE TO ROLE; GRANT ALL ON note, slow TO ROLE');
    const role = new URL(database).username;
    // The server keeps the count: one connection more would be refused, and fail a request or leave a warning.
    await db.rows(`ALTER ROLE ${role} CONNECTION LIMIT ${budget}`);
    const portal = await Portal.start({ database, env: { REDIS_URL: redis?.url } });
    onTestFinished(async () => {
      await portal.stop();
      await redis?.server.stop();
      await db.drop();
    });
    const admin = await portal.admin();
    const notes = admin.model('public.note');
    const many = (count, work) => Promise.all(Array.from({ length: count }, (_, index) => work(index + 1)));
    const bulk = (n) => ({
      selection: { filter: { id__gt: n * 100, id__lte: n * 100 + 100 } },
      params: { values: { name: 'b' } },
    });

    const [jobs, saves] = await Promise.all([
      many(5, (n) => runAction(admin, 'public.note', 'update', bulk(n))),
      many(40, (n) => notes.change(n, { name: 'c' })),
      many(40, () => admin.model('public.slow').list()),
      many(40, () => notes.get('count')),
    ]);
    expect(jobs.map(({ done }) => done)).toEqual(Array(5).fill(100));
    expect(saves.map(({ status }) => status)).toEqual(Array(40).fill(200));
    expect(
      await db.value('SELECT count(*)::int FROM pg_stat_activity WHERE usename = $1', [role]),
    ).toBeGreaterThan(8);
    expect(portal.main.stderr).not.toMatch(/"level":"(warn|error)"/);
  },
);
