import { setTimeout as sleep } from 'node:timers/promises';
import { SERVICES } from '@teal/contracts';
import { SystemPostgres, TestDatabase } from '@teal/testing';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Fleet } from '../support/fleet.js';
import { ADMIN } from '../support/portal.js';
import { writeProject } from '../support/project.js';
import { startRedis } from '../support/redis.js';
import { Balancer } from './balancer.js';
import { CONFIG, ITEMS, SQL, Workload } from './workload.js';

const OUTAGE_MS = 3000;

describe.each([
  { queue: 'Redis', layout: SERVICES.map((name) => [name]) },
  { queue: 'PostgreSQL', layout: [['gateway'], SERVICES.filter((name) => name !== 'gateway')] },
])('two replicas of each service, with the queue on $queue', ({ queue, layout }) => {
  let postgres, redis, url, fleet, balancer, work;

  beforeAll(async () => {
    postgres = await SystemPostgres.create();
    redis = queue === 'Redis' ? await startRedis() : undefined;
    const db = await TestDatabase.create(SQL, postgres.url);
    await db.client.end();
    url = db.url;
    fleet = await Fleet.start({
      database: url,
      layout: [...layout, ...layout],
      cwd: writeProject({ 'admin.config.mjs': CONFIG }, { 'teal-admin': '..' }),
      args: ['--config', 'admin.config.mjs'],
      env: { REDIS_URL: redis?.url, TEAL_DRAIN_MS: '2500', TEAL_JOB_TIMEOUT_MS: '6000' },
    });
    balancer = await Balancer.start(fleet.running('gateway'));
    work = new Workload(await fleet.portal.at(balancer.url).admin());
    await work.progress();
  });
  afterAll(async () => {
    balancer?.close();
    await Promise.all([fleet?.stop(), redis?.server.stop()]);
    await postgres.close();
  });

  async function rows(sql) {
    const client = new pg.Client(url);
    await client.connect();
    return (await client.query({ text: sql, rowMode: 'array' }).finally(() => client.end())).rows;
  }

  /** The failures that a fault causes, until all work goes on again. */
  async function failuresOf(fault) {
    const before = work.failures.length;
    await fault();
    await work.progress();
    return work.failures.slice(before);
  }

  test('a rolling restart fails no request', async () => {
    const failures = await failuresOf(async () => {
      // One replica of every service at a time, as an orchestrator rolls all its deployments together.
      for (const half of [fleet.members.slice(0, layout.length), fleet.members.slice(layout.length)]) {
        const stopped = await Promise.all(half.map(({ command }) => command.stop()));
        expect(stopped.map(({ code }) => code)).toEqual(half.map(() => 0));
        await Promise.all(half.map((member) => member.start()));
        await Promise.all(half.map((member) => member.untilReady()));
        await work.progress();
      }
    });
    expect(failures).toEqual([]);
  });

  test.each(layout.map((each) => [each.join(', '), each[0]]))(
    'killing %s fails only what cannot safely be sent again',
    async (_, service) => {
      const failures = await failuresOf(async () => {
        for (const member of fleet.running(service)) {
          await member.command.stop('SIGKILL');
          await member.start();
          await sleep(1000);
        }
      });
      const excused = ({ status, repeatable }) =>
        service === 'gateway' ? status === undefined : !repeatable;
      expect(failures.filter((failure) => !excused(failure))).toEqual([]);
    },
  );

  test('with every worker killed at once, the job goes on when one is back', async () => {
    const workers = fleet.running('worker');
    await Promise.all(workers.map(({ command }) => command.stop('SIGKILL')));
    await Promise.all(workers.map((member) => member.start()));
    const before = work.counter;
    await work.progress();
    expect(work.counter).toBeGreaterThan(before);
  });

  test.each([
    ['a shutdown', 'SIGINT'],
    ['a crash', 'SIGQUIT'],
  ])('after %s of PostgreSQL, all recovers unaided', async (_, signal) => {
    const failures = await failuresOf(async () => {
      await postgres.stop(signal);
      await sleep(OUTAGE_MS);
      expect(await Promise.all(fleet.members.map((member) => member.isReady()))).not.toContain(true);
      await postgres.start();
    });
    expect(new Set(failures.map(({ status }) => status))).toEqual(new Set([503]));
    await Promise.all(fleet.members.map((member) => member.untilReady()));
  });

  if (queue === 'Redis')
    test('Redis comes back empty, and no request has failed meanwhile', async () => {
      const failures = await failuresOf(async () => {
        await redis.server.stop('SIGKILL');
        await sleep(OUTAGE_MS);
        redis = await startRedis(Number(new URL(redis.url).port));
      });
      expect(failures).toEqual([]);
      await expect
        .poll(async () => (await fleet.portal.anonymous.send('POST', '/session', ADMIN)).status)
        .toBe(200);
    });

  test('every acknowledged write is there once, with its audit entry', async () => {
    await work.stop();
    const payments = await rows(
      `SELECT reference, (SELECT count(*)::int FROM teal.audit_entry WHERE table_name = 'payment' AND row_id = p.id::text)
       FROM payment p`,
    );
    const stored = new Map(payments);
    expect(stored.size).toBe(payments.length);
    expect(work.payments.length).toBeGreaterThan(100);
    expect(work.payments.filter((reference) => !stored.has(reference))).toEqual([]);
    expect(new Set(stored.values())).toEqual(new Set([1]));
    expect(await rows(`SELECT count(*)::int FROM teal.audit_entry WHERE table_name = 'payment'`)).toEqual([
      [stored.size],
    ]);

    expect(await rows('SELECT n FROM counter')).toEqual([[work.counter]]);
    expect(
      await rows(`SELECT (after->>'n')::int FROM teal.audit_entry WHERE table_name = 'counter' ORDER BY id`),
    ).toEqual(Array.from({ length: work.counter }, (_, index) => [index + 1]));
  });

  test('every job has finished, and has changed each row once', async () => {
    expect(await rows('SELECT id::text, state, done::int FROM teal.job ORDER BY number')).toEqual(
      work.jobs.map((id) => [id, 'done', ITEMS]),
    );
    expect(await rows('SELECT DISTINCT n FROM item')).toEqual([[work.jobs.length]]);
    expect(
      await rows(
        `SELECT count(*)::int, count(DISTINCT (job_id, row_id))::int FROM teal.audit_entry WHERE table_name = 'item'`,
      ),
    ).toEqual([[work.jobs.length * ITEMS, work.jobs.length * ITEMS]]);
  });

  test('the log is sealed and verifies, and no process has ended by itself or met a fault of its own', async () => {
    await expect.poll(() => rows('SELECT FROM teal.audit_voucher WHERE position IS NULL')).toEqual([]);
    expect(await fleet.teal('audit', 'verify')).toMatchObject({ code: 0 });
    expect(await Promise.all(fleet.members.map((member) => member.isReady()))).not.toContain(false);
    expect(
      fleet.members.flatMap(({ log }) =>
        log.split('\n').filter((line) => /^[^{]|A request failed/.test(line)),
      ),
    ).toEqual([]);
  });
});
