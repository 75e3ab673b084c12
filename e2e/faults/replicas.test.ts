import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { TestDatabase } from '@teal/testing';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { Fleet } from '../support/fleet.js';
import { writeProject } from '../support/project.js';
import { ImportClient } from '../support/transfer.js';

const SQL = `
  CREATE TABLE note (id serial PRIMARY KEY, name text); INSERT INTO note (name) VALUES ('First');
  CREATE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_advisory_xact_lock_shared(1); RETURN NEW; END';
  CREATE TRIGGER hold BEFORE INSERT ON note FOR EACH ROW EXECUTE FUNCTION hold();`;
const config = (field) =>
  `export default { models: [{ target: 'note', options: { listDisplay: ['${field}'] } }] };`;
const BEHIND = ['registry', 'query', 'forms', 'audit', 'migrations', 'worker'];

let db, cwd, fleet, admin, notes, replicas;

beforeAll(async () => {
  db = await TestDatabase.create(SQL);
  cwd = writeProject({ 'admin.config.mjs': config('name') });
  fleet = await Fleet.start({
    ...{
      database: db.url,
      cwd,
      args: ['--config', 'admin.config.mjs'],
      layout: [['gateway'], BEHIND, BEHIND],
    },
    env: { TEAL_LOG_LEVEL: 'info', TEAL_STATEMENT_TIMEOUT_MS: '60000' },
  });
  admin = await fleet.portal.admin();
  [notes, replicas] = [admin.model('public.note'), fleet.running('forms')];
});
afterEach(async () => {
  await db.rows('SELECT pg_advisory_unlock_all()');
  for (const each of replicas)
    if (each.command.child.exitCode !== null || each.command.child.signalCode) await each.start();
});
afterAll(async () => {
  await fleet.stop();
  await db.drop();
});

const served = ({ command }) => command.stderr.split('A request ended').length - 1;
const named = (name) => db.value('SELECT count(*)::int FROM note WHERE name = $1', [name]);

async function untilBothServe() {
  const before = replicas.map(served);
  await expect
    .poll(() => notes.list().then(() => replicas.map((each, index) => served(each) > before[index])))
    .toEqual([true, true]);
}

/** Sends a write that waits in the database, and finds the replica that has it: the gateway now prefers the other. */
async function heldWrite(name, headers) {
  await untilBothServe();
  await db.rows('SELECT pg_advisory_lock(1)');
  const answer = notes.add({ name }, headers);
  await expect
    .poll(() => db.rows(`SELECT FROM pg_locks WHERE locktype = 'advisory' AND objid = 1 AND NOT granted`))
    .not.toEqual([]);

  const marks = ({ command }) => command.stderr.split('"route":"/api/v1/approvals"').length;
  const before = replicas.map(marks);
  await admin.ok('GET', '/approvals');
  await expect.poll(() => replicas.map(marks)).not.toEqual(before);
  return { answer, holder: replicas.find((each, index) => marks(each) === before[index]) };
}

test('a write whose replica dies is not sent again, and the answer says that it may have been made', async () => {
  const { answer, holder } = await heldWrite('No key');
  await holder.command.stop('SIGKILL');
  expect((await answer).body).toMatchObject({
    status: 503,
    service: 'forms',
    detail: expect.stringContaining('may have done what you asked'),
  });
  expect(await named('No key')).toBe(0);
});

test('with an Idempotency-Key it goes to the other replica, and is made once', async () => {
  const { answer, holder } = await heldWrite('Keyed', { 'idempotency-key': 'one' });
  await holder.command.stop('SIGKILL');
  await db.rows('SELECT pg_advisory_unlock(1)');
  expect((await answer).status).toBe(201);
  expect(await named('Keyed')).toBe(1);
});

test('a write that could not be delivered goes to the other replica, with its file whole', async () => {
  await untilBothServe();
  await replicas[0].command.stop();
  for (const name of ['One', 'Two']) {
    const upload = await ImportClient.upload(admin, 'public.note', `name\n${name}\n`);
    expect(await (await upload.start(false)).ended()).toMatchObject({ state: 'done', done: 1 });
  }
});

test('reads get past a frozen replica', async () => {
  await untilBothServe();
  replicas[0].command.child.kill('SIGSTOP');
  try {
    const lists = await Promise.all([1, 2, 3, 4].map(() => notes.attempt('rows')));
    expect(lists.map(({ status }) => status)).toEqual([200, 200, 200, 200]);
  } finally {
    replicas[0].command.child.kill('SIGCONT');
  }
});

test('SIGTERM lets a write that is under way finish', async () => {
  const { answer, holder } = await heldWrite('Drained');
  const stopped = holder.command.stop();
  await expect.poll(() => holder.isReady()).toBe(false);
  await db.rows('SELECT pg_advisory_unlock(1)');
  expect([(await answer).status, (await stopped).code, await named('Drained')]).toEqual([201, 0, 1]);
});

test('a connection that has sent nothing does not hold up a stop', async () => {
  const unused = connect(Number(new URL(replicas[0].url).port), '127.0.0.1').on('error', () => undefined);
  await once(unused, 'connect');
  expect(await replicas[0].isReady()).toBe(true);
  expect((await replicas[0].command.stop()).code).toBe(0);
});

test('a draining process is not ready but serves, and cuts off what outlasts the limit', async () => {
  for (const each of replicas) {
    await each.command.stop();
    await each.start({ TEAL_DRAIN_MS: '2000', TEAL_STOP_TIMEOUT_MS: '500' });
  }
  const { answer, holder } = await heldWrite('Cut off');
  const stopped = holder.command.stop();
  await expect.poll(async () => (await fetch(`${holder.url}readyz`)).status).toBe(503);
  const alive = await fetch(`${holder.url}healthz`);
  expect([alive.status, alive.headers.get('connection')]).toEqual([200, 'close']);
  expect(await stopped).toMatchObject({ code: 1, stderr: expect.stringContaining('TEAL_STOP_TIMEOUT_MS') });
  expect((await answer).status).toBe(503);
});

test('processes that are configured differently are reported, by the API and in the log', async () => {
  expect(await admin.ok('GET', '/processes')).toMatchObject({ differing: [], missing: [] });
  writeFileSync(join(cwd, 'admin.config.mjs'), config('id'));
  await replicas[0].command.stop();
  await replicas[0].start({ TEAL_AUDIT_KEEP_DAYS: '400' });
  expect((await admin.ok('GET', '/processes')).differing).toEqual(['auditKeepDays', 'configuration']);
  await expect
    .poll(() => fleet.running('gateway')[0].log)
    .toMatch(/"differing":\["auditKeepDays","configuration"\].*not all configured alike/);
});
