import { TestDatabase } from '@teal/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Portal } from '../support/portal.js';
import { HAS_REDIS, startRedis } from '../support/redis.js';

if (!HAS_REDIS) console.warn('redis-server is not on PATH, so the tests on Redis are left out.');

// Counting `gated` waits for as long as the test holds the advisory lock; its first page does not.
const SQL = `
  CREATE TABLE small AS SELECT n AS id FROM generate_series(1, 500) n; ALTER TABLE small ADD PRIMARY KEY (id);
  CREATE TABLE large (id int PRIMARY KEY, name text) WITH (autovacuum_enabled = false);
  INSERT INTO large SELECT n, 'row ' || n FROM generate_series(1, 200000) n;
  CREATE FUNCTION gate(n int) RETURNS boolean LANGUAGE plpgsql AS $$ BEGIN IF n > 400 THEN PERFORM pg_advisory_xact_lock_shared(7); END IF; RETURN true; END $$;
  CREATE VIEW gated AS SELECT n FROM generate_series(1, 500) n WHERE gate(n);`;

const CONFIG = `export default { models: [{ target: 'gated', options: { getQueryset: ({ user }) => (user.superuser ? {} : { n__gt: 100 }) } }],
  sites: { few: { models: [{ target: 'gated', options: { name: 'few', getQueryset: () => ({ n__gt: 200 }) } }] } } };`;

describe.each(HAS_REDIS ? ['PostgreSQL', 'Redis'] : ['PostgreSQL'])(
  'counts, with the queue on %s',
  (backend) => {
    let db, redis, portal, admin;
    beforeAll(async () => {
      db = await TestDatabase.create(SQL);
      redis = backend === 'Redis' ? await startRedis() : undefined;
      portal = await Portal.start({
        database: db.url,
        config: CONFIG,
        env: { REDIS_URL: redis?.url, TEAL_COUNT_TIMEOUT_MS: '700', TEAL_STATEMENT_TIMEOUT_MS: '2000' },
      });
      admin = await portal.admin();
    });
    afterAll(async () => {
      await portal.stop();
      await redis?.server.stop();
      await db.drop();
    });

    test('a small table or a short result is counted exactly with its rows', async () => {
      expect((await admin.model('public.small').list()).count).toEqual({ value: 500, exact: true });
      expect((await admin.model('public.large').list({ id__lte: '7' })).count).toEqual({
        value: 7,
        exact: true,
      });
    });

    test('a large table, never analysed, gets a marked estimate that a request of its own refines', async () => {
      const { count } = await admin.model('public.large').list();
      expect(count.exact).toBe(false);
      expect(count.value / 200_000).toSatisfy((ratio) => ratio > 0.5 && ratio < 2);
      expect((await admin.model('public.large').list({ q: 'row' })).count).toEqual({
        value: null,
        exact: false,
      });
      expect(await admin.model('public.large').get('count')).toEqual({ value: 200_000, exact: true });
    });

    test('a slow count holds up no rows, is finished by a job, and is not shared with someone, or a site, whose rows differ', async () => {
      const [mine, theirs] = [admin, await portal.person('other', { 'public.gated': ['view'] })].map(
        (client) => client.model('public.gated'),
      );
      await db.rows('SELECT pg_advisory_lock(7)');
      expect(await mine.list()).toMatchObject({
        rows: { length: 100 },
        count: { value: null, exact: false },
      });
      expect(await mine.get('count')).toEqual({ value: null, exact: false, pending: true });
      expect(await theirs.get('count')).toMatchObject({ pending: true });
      const elsewhere = admin.on('few').model('public.few');
      expect(await elsewhere.get('count')).toMatchObject({ pending: true });
      expect((await mine.attempt('rows', { limit: '1000' })).body).toMatchObject({
        status: 504,
        detail: expect.stringContaining('took too long'),
      });
      await db.rows('SELECT pg_advisory_unlock(7)');

      await expect
        .poll(() => mine.get('count'))
        .toEqual({ value: 500, exact: true, countedAt: expect.any(String), pending: false });
      await expect.poll(() => theirs.get('count')).toMatchObject({ value: 400, exact: true });
      await expect.poll(() => elsewhere.get('count')).toMatchObject({ value: 300, exact: true });
      expect((await db.rows('SELECT FROM teal.cache')).length > 0).toBe(backend === 'PostgreSQL');
    });

    test.runIf(backend === 'PostgreSQL')('a count that has grown old is marked, and refreshed', async () => {
      await db.rows(
        `UPDATE teal.cache SET value = (value::jsonb || '{"value": 1, "freshUntil": 0}')::text WHERE key LIKE 'count-%'`,
      );
      expect(await admin.model('public.gated').get('count')).toMatchObject({
        value: 1,
        exact: false,
        pending: true,
      });
      await expect
        .poll(() => admin.model('public.gated').get('count'))
        .toMatchObject({ value: 500, exact: true });
    });
  },
);
