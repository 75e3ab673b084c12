import { connectDatabase, createLog, migrateState, Queues } from '@teal/platform';
import { atPort, Relay, SystemPostgres, TestDatabase } from '@teal/testing';
import { MIGRATION_ADVISORY_LOCK_KEY } from 'bullmq';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { Command } from '../support/command.js';
import { Portal } from '../support/portal.js';
import { HAS_REDIS, startRedis } from '../support/redis.js';

let server;
beforeAll(async () => void (server = await SystemPostgres.create()));
afterAll(() => server?.close());

describe('time limits', () => {
  async function open() {
    const relay = await Relay.to(server.port);
    const connection = { connectionString: atPort(server.url, relay.port) };
    const database = await connectDatabase(connection, { poolSize: 4, statementTimeoutMs: 500 });
    onTestFinished(() => (relay.close(), database.close()));
    return { relay, database };
  }

  test('a statement outside a transaction is cancelled at the limit, unless it is given longer', async () => {
    const { database } = await open();
    await expect(database.query('SELECT pg_sleep(600)')).rejects.toMatchObject({ code: '57014' });
    expect(await database.within(0).query('SELECT FROM pg_sleep(2.5)')).toHaveLength(1);
  });

  test('a server that goes silent fails what waits for it, and is used again afterwards', async () => {
    const { relay, database } = await open();
    const all = (sql) => [
      database.query(sql),
      database.read((session) => session.query(sql)),
      database.write((session) => session.query(sql)),
    ];
    await Promise.all(all('SELECT pg_sleep(0.1)'));
    await expect.poll(() => database.usage).toEqual({ used: 0, idle: 3, waiting: 0 });
    relay.silent = true;
    for (const { reason } of await Promise.allSettled(all('SELECT 1')))
      expect(reason.message).toMatch(/gone silent/);
    relay.silent = false;
    await Promise.all(all('SELECT 1'));
  });

  test('work that lifts its own limit, or thinks between statements, is not taken for silence', async () => {
    const { database } = await open();
    await Promise.all([
      database.write(async (session) => {
        await session.query('SET LOCAL statement_timeout = 0');
        await session.query('SELECT pg_sleep(8)');
      }),
      database.write(async (session) => {
        await new Promise((resolve) => setTimeout(resolve, 8000));
        await session.query('SELECT 1');
      }),
    ]);
  });
});

describe.each(HAS_REDIS ? ['PostgreSQL', 'Redis'] : ['PostgreSQL'])('the queue on %s', (kind) => {
  async function open() {
    const db = await TestDatabase.create('', server.url);
    if (kind === 'PostgreSQL') {
      onTestFinished(() => server.start());
      return { db, port: server.port, stop: () => server.stop('SIGQUIT'), start: () => server.start() };
    }
    const { server: first, url } = await startRedis();
    let redis = first;
    const { port } = new URL(url);
    onTestFinished(() => redis.stop());
    const start = async () => {
      redis = new Command(['--port', port, '--bind', '127.0.0.1', '--save', ''], {
        command: ['redis-server'],
      });
      await redis.printed(/Ready to accept connections/);
    };
    return { db, port, redisUrl: url, stop: () => redis.stop('SIGKILL'), start };
  }

  async function queuesOn(url, redisUrl) {
    const direct = { connectionString: url };
    const state = await connectDatabase(direct, { poolSize: 1, statementTimeoutMs: 10_000 });
    await migrateState(state);
    await state.close();
    const queues = new Queues({ redisUrl, state, direct }, createLog('silent'));
    await queues.migrate();
    return queues;
  }

  test('refuses jobs while its server is down; then its workers and schedules come back', async () => {
    const { db, redisUrl, stop, start } = await open();
    const queues = await queuesOn(db.url, redisUrl);
    onTestFinished(() => queues.close());
    const seen = [];
    const note = async (data) => void seen.push(data.text ?? 'tick');
    for (const name of ['used', 'fresh', 'ticks']) await queues.work({ name }, note);
    await queues.repeat({ name: 'ticks' }, 300);
    await queues.add({ name: 'used' }, 'a', { text: 'before' });
    await expect.poll(() => seen).toEqual(expect.arrayContaining(['before', 'tick']));

    await stop();
    for (const name of ['used', 'fresh'])
      await expect(queues.add({ name }, 'b', { text: 'lost' })).rejects.toMatchObject({
        kind: 'unavailable',
      });
    await start();
    seen.length = 0;
    for (const name of ['used', 'fresh'])
      await expect.poll(() => queues.add({ name }, 'c', { text: name }).then(() => true)).toBe(true);
    await expect.poll(() => seen).toEqual(expect.arrayContaining(['used', 'fresh', 'tick', 'tick']));
  });

  test.runIf(kind === 'PostgreSQL')(
    'a start does not wait for a frozen one that holds its lock',
    async () => {
      const { db } = await open();
      await (await queuesOn(db.url)).close();
      await db.rows(`SELECT pg_advisory_lock($1, hashtext('teal_jobs'))`, [MIGRATION_ADVISORY_LOCK_KEY]);
      const queues = await queuesOn(db.url);
      onTestFinished(() => queues.close());
      await queues.add({ name: 'any' }, 'a', {});
      expect(await db.value('SELECT count(*)::int FROM teal_jobs.job')).toBe(1);
    },
  );

  test('neither adding nor closing hangs on a silent server', async () => {
    const { db, redisUrl, port } = await open();
    const relay = await Relay.to(port);
    onTestFinished(() => relay.close());
    const queues = await (redisUrl
      ? queuesOn(db.url, atPort(redisUrl, relay.port))
      : queuesOn(atPort(db.url, relay.port)));
    await queues.work({ name: 'any' }, async () => undefined);
    await queues.add({ name: 'any' }, 'a', {});
    relay.silent = true;
    await expect(queues.add({ name: 'any' }, 'b', {})).rejects.toMatchObject({ kind: 'unavailable' });
    await queues.close();
  });

  test('a process stops cleanly while the server is down', async () => {
    const { db, redisUrl, stop } = await open();
    const portal = await Portal.start({ database: db.url, env: { REDIS_URL: redisUrl } });
    await stop();
    await expect.poll(() => portal.main.stderr).toContain('The queue met an error');
    expect(await portal.main.stop()).toMatchObject({ code: 0 });
  });
});
