import { SERVICES } from '@teal/contracts';
import { TestDatabase } from '@teal/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Collector } from '../support/collector.js';
import { Fleet } from '../support/fleet.js';
import { JobClient, runAction } from '../support/jobs.js';
import { ADMIN, Portal } from '../support/portal.js';
import { HAS_REDIS, startRedis } from '../support/redis.js';
import { ImportClient } from '../support/transfer.js';

const PRIVATE = 'privateword';
const SQL = `
  CREATE TABLE note (id text PRIMARY KEY, name text UNIQUE, size int CHECK (size > 0));
  INSERT INTO note VALUES ('a', 'First', 1), ('${PRIVATE}', '${PRIVATE}', 2);`;
const RESIZE = { selection: { ids: ['a'] }, params: { values: { size: 5 } } };

function useFleet(layout, onRedis = false) {
  const it = {};
  beforeAll(async () => {
    [it.collector, it.db] = [await Collector.start(), await TestDatabase.create(SQL)];
    it.redis = onRedis ? await startRedis() : undefined;
    const env = { ...it.collector.env, TEAL_LOG_LEVEL: 'debug', REDIS_URL: it.redis?.url };
    it.fleet = await Fleet.start({ database: it.db.url, layout, env });
    it.admin = await it.fleet.portal.admin();
  });
  afterAll(async () => {
    await it.fleet?.stop();
    await it.redis?.server.stop();
    await it.db.drop();
    it.collector.close();
  });
  return it;
}

async function expectOneTraceThroughAJob({ admin, db, collector }, forms) {
  const job = await runAction(admin, 'public.note', 'update', RESIZE);
  const traceId = await db.value('SELECT trace_id FROM teal.audit_entry WHERE job_id = $1', [job.id]);
  const write = () =>
    collector.spans.find(
      (span) =>
        span.traceId === traceId && /UPDATE \\"public\\".\\"note/.test(JSON.stringify(span.attributes)),
    );
  const route = 'POST /api/v1/sites/:site/models/:key/actions/:name';
  await expect
    .poll(() => collector.lineage(write()))
    .toEqual([
      `teal-gateway: ${route}`,
      'teal-gateway: POST forms',
      `${forms}: ${route}`,
      `${forms}: add jobs.jobs`,
      'teal-worker: process jobs',
      expect.stringMatching(/^teal-worker: (WITH|UPDATE)$/),
    ]);
  return traceId;
}

describe('a process for each service', () => {
  const it = useFleet(SERVICES.map((name) => [name]));
  const logOf = (service) =>
    it.fleet
      .running(service)[0]
      .log.trim()
      .split('\n')
      .map((line) => JSON.parse(line));

  test('one trace leads through the gateway, forms, the queue and the worker to the SQL, and logs name it', async () => {
    const traceId = await expectOneTraceThroughAJob(it, 'teal-forms');
    for (const service of ['gateway', 'forms'])
      expect(logOf(service)).toContainEqual(
        expect.objectContaining({ traceId, method: 'POST', status: 202 }),
      );
  });

  test('only requests and jobs begin traces', () => {
    const roots = it.collector.spans.filter(({ parentSpanId }) => !parentSpanId).map(({ name }) => name);
    expect(roots.length).toBeGreaterThan(3);
    expect(roots.filter((name) => !/^([A-Z]+ \/api\/|add |process )/.test(name))).toEqual([]);
  });

  test('requests and pools are measured', async () => {
    await it.admin.model('public.note').list();
    const [query, route] = [{ 'service.name': 'teal-query' }, '/api/v1/sites/:site/models/:key/rows'];
    const request = { ...query, 'http.route': route, 'http.response.status_code': 200 };
    await expect.poll(() => it.collector.metric('http.server.request.duration', request)).toBe(1);

    await it.db.rows('BEGIN; LOCK note');
    const lists = Promise.all(Array.from({ length: 11 }, () => it.admin.model('public.note').list()));
    const pool = { ...query, 'db.client.connection.pool.name': 'default/data' };
    await expect
      .poll(() => [
        it.collector.metric('teal.requests', { ...query, state: 'active' }),
        it.collector.metric('db.client.connection.count', { ...pool, 'db.client.connection.state': 'used' }),
        it.collector.metric('db.client.connection.pending_requests', pool) >= 3,
      ])
      .toEqual([11, 8, true]);
    await it.db.rows('COMMIT');
    await lists;
  });

  test('sealing lag is measured', async () => {
    await it.db.rows(`SELECT pg_advisory_lock(${0x7465616c01})`);
    await it.admin.model('public.note').change('a', { size: 9 });
    await expect.poll(() => it.collector.metric('teal.audit.sealing_lag')).toBeGreaterThan(1);
    expect(it.collector.metric('teal.audit.unsealed', { source: 'default' })).toBe(1);
    await it.db.rows('SELECT pg_advisory_unlock_all()');
    await expect.poll(() => it.collector.metric('teal.audit.sealing_lag')).toBe(0);
  });

  test('the queue is measured while no worker runs', async () => {
    const [worker] = it.fleet.running('worker');
    await worker.command.stop();
    const job = await JobClient.start(it.admin, 'public.note', 'update', RESIZE);
    await expect.poll(() => it.collector.metric('teal.queue.wait')).toBeGreaterThan(1);
    expect(it.collector.metric('teal.queue.jobs', { state: 'preparing' })).toBe(1);
    await worker.start();
    await job.ended();
    await expect.poll(() => it.collector.metric('teal.queue.jobs', { state: 'preparing' })).toBe(0);
  });

  test('no span, metric or line of the log holds a value or a secret', async () => {
    const notes = it.admin.model('public.note');
    await notes.list({ q: PRIVATE, name__in: PRIVATE, where: `name = "${PRIVATE}"` });
    await notes.attempt('rows', { size__gt: PRIVATE });
    await notes.history(PRIVATE);
    await it.admin.send('GET', `/${PRIVATE}`);
    expect((await notes.change('a', { name: PRIVATE })).status).toBe(422);
    expect((await notes.change(PRIVATE, { name: `${PRIVATE} 2` })).status).toBe(200);
    const clash = { selection: { filter: { q: PRIVATE } }, params: { values: { name: 'First' } } };
    expect(await runAction(it.admin, 'public.note', 'update', clash)).toMatchObject({ failed: 1 });
    const upload = await ImportClient.upload(
      it.admin,
      'public.note',
      `id,name,size\nb,${PRIVATE},0\nc,${PRIVATE},1\n`,
    );
    await (await upload.start(false)).ended();
    expect((await notes.delete(PRIVATE)).status).toBe(204);
    await it.fleet.portal.anonymous.send('POST', '/session', { username: PRIVATE, password: PRIVATE });

    await Promise.all(it.fleet.members.map(({ command }) => command.stop()));
    const told = it.collector.received + it.fleet.members.map(({ log }) => log).join();
    expect(told).toContain('DELETE FROM');
    const secrets = [ADMIN.password, new URL(it.db.url).password, it.admin.headers.cookie.split('=')[1]];
    for (const text of [PRIVATE, ...secrets]) expect(told.includes(text), text).toBe(false);
  });
});

describe.runIf(HAS_REDIS)('with the queue on Redis', () => {
  const it = useFleet([['gateway'], ['registry', 'query', 'forms', 'audit'], ['worker']], true);

  test('the trace is as whole', () => expectOneTraceThroughAJob(it, 'teal-registry-query-forms-audit'));
});

test.each([
  ['no setting', {}, false],
  ['OTEL_SDK_DISABLED', { OTEL_TRACES_EXPORTER: 'console', OTEL_SDK_DISABLED: 'true' }, false],
  ['an exporter', { OTEL_TRACES_EXPORTER: 'console' }, true],
])('with %s, the SDK is loaded only if it will send', async (_, env, loaded) => {
  const db = await TestDatabase.create(SQL);
  const portal = await Portal.start({ database: db.url, env: { ...env, NODE_DEBUG: 'module' } });
  await portal.stop();
  await db.drop();
  expect(portal.main.stderr.includes('@opentelemetry/sdk-node')).toBe(loaded);
});
