import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { scratchFolder, TestDatabase } from '@teal/testing';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import type { Client } from '../support/client.js';
import { teal } from '../support/command.js';
import { JobClient, runAction } from '../support/jobs.js';
import { Portal, type PortalOptions } from '../support/portal.js';
import { writeProject } from '../support/project.js';
import { exported, ImportClient, startExport } from '../support/transfer.js';

/** Both databases have these tables, so whatever goes to the wrong one finds a table there. */
const tables = (place: string, rows: number) => `
  CREATE TABLE item (id serial PRIMARY KEY, name text NOT NULL, price int NOT NULL DEFAULT 0, file text);
  CREATE TABLE part (id serial PRIMARY KEY, item_id int NOT NULL REFERENCES item ON DELETE CASCADE, name text NOT NULL);
  CREATE TABLE tag (id serial PRIMARY KEY, name text NOT NULL);
  CREATE TABLE item_tag (item_id int REFERENCES item, tag_id int REFERENCES tag, PRIMARY KEY (item_id, tag_id));
  CREATE TABLE receipt (id serial PRIMARY KEY, item int NOT NULL);
  INSERT INTO item (name) SELECT '${place} ' || n FROM generate_series(1, ${rows}) n;
  INSERT INTO tag (name) VALUES ('${place} tag');`;

const CONFIG = `
  import { action, defineAdmin, defineConfig, tabular } from 'teal-admin';
  const options = {
    inlines: [tabular('part', { name: 'parts' })],
    formfieldOverrides: { fields: { file: { widget: 'file' } } },
    actions: [action('raise', {
      batchSize: 5,
      async run({ rows, transaction }) {
        for (const row of rows) {
          row.price += 1;
          await transaction.add('receipt', { item: row.id });
        }
      },
    })],
  };
  export default defineConfig({
    sources: { billing: process.env.BILLING_URL },
    models: [defineAdmin('item', options), defineAdmin('item', { ...options, source: 'billing' })],
  });`;

let main: TestDatabase, billing: TestDatabase, cwd: string;
const environment = (url = billing.url) => ({ BILLING_URL: url, DATABASE_URL: main.url });
const start = ({ args = [], env, ...options }: PortalOptions = {}) =>
  Portal.start({
    cwd,
    args: ['--config', 'admin.config.mjs', ...args],
    env: { ...environment(), ...env },
    ...options,
  });
const entries = (db: TestDatabase) =>
  db.value(`SELECT count(*)::int FROM teal.audit_entry WHERE schema_name = 'public'`);

beforeAll(async () => {
  [main, billing] = await Promise.all([
    TestDatabase.create(tables('main', 3)),
    TestDatabase.create(tables('billing', 200)),
  ]);
  cwd = writeProject({ 'admin.config.mjs': CONFIG, 'new.csv': 'name\nby command\n' }, { 'teal-admin': '..' });
});
afterAll(() => Promise.all([main.drop(), billing.drop()]));

describe('with each service in a process of its own', () => {
  const env = { TEAL_SECRET: 'a secret that the commands share too' };
  let portal: Portal, admin: Client;
  const items = (client = admin) => client.model('billing.item');
  beforeAll(async () => {
    portal = await start({ split: true, env });
    admin = await portal.admin();
  });
  afterAll(() => portal.stop());

  test('each source lists and counts its own rows', async () => {
    expect((await items().list({ o: 'id', limit: '1' })).rows[0].label).toBe('billing 1');
    expect((await admin.model('public.item').row(1)).label).toBe('main 1');
    expect(await items().get('count')).toEqual({ value: 200, exact: true });
    expect(await admin.model('public.item').get('count')).toEqual({ value: 3, exact: true });
  });

  test('a save and its entries commit together, in the source of its model', async () => {
    const body = {
      values: { name: 'new', tags: ['1'] },
      inlines: { parts: [{ values: { name: 'screw' } }] },
    };
    const key = { 'idempotency-key': 'once' };
    const first = await items().save(null, body, key);
    expect(first.status).toBe(201);
    expect((await items().save(null, body, key)).body).toEqual(first.body);
    expect(await billing.rows(`SELECT item_id, name FROM part`)).toEqual([{ item_id: 201, name: 'screw' }]);
    expect(await billing.rows(`SELECT DISTINCT source FROM teal.audit_entry`)).toEqual([
      { source: 'billing' },
    ]);
    expect(
      await billing.value(
        `SELECT links->0->'through'->>'source' FROM teal.audit_entry WHERE table_name = 'item'`,
      ),
    ).toBe('billing');
    expect(await entries(main)).toBe(0);

    await billing.rows(`ALTER TABLE teal.audit_entry ADD CONSTRAINT refuse CHECK (row_id <> '2') NOT VALID`);
    expect((await items().change(2, { name: 'unrecorded' })).status).toBeGreaterThanOrEqual(400);
    await billing.rows(`ALTER TABLE teal.audit_entry DROP CONSTRAINT refuse`);
    expect(await billing.value(`SELECT name FROM item WHERE id = 2`)).toBe('billing 2');
  });

  test('tables of one name share no history, grant or saved view', async () => {
    await admin.model('public.item').change(1, { name: 'changed in main' });
    await items().change(1, { name: 'changed in billing' });
    expect(await items().history(1)).toMatchObject([{ changes: { name: { to: 'changed in billing' } } }]);
    expect(await admin.model('public.item').history(1)).toMatchObject([
      { changes: { name: { to: 'changed in main' } } },
    ]);
    const { actions } = await admin.ok('GET', '/sites/admin/recent-actions');
    expect(actions.slice(0, 2).map(({ row }) => row.model)).toEqual(['billing.item', 'public.item']);

    const clerk = await portal.person('clerk', { 'billing.item': ['view'] });
    expect((await items(clerk).attempt('rows')).status).toBe(200);
    expect((await clerk.model('public.item').attempt('rows')).status).toBe(403);

    await admin.ok('POST', `${items().path}/views`, { name: 'Cheap', query: 'price__exact=0' });
    expect((await items().get('views')).views).toHaveLength(1);
    expect((await admin.model('public.item').get('views')).views).toEqual([]);
  });

  test('a file is attached and comes back', async () => {
    const { body } = await items().upload({ id: '3', field: 'file', name: 'a.txt' }, 'invoice');
    expect((await admin.model('public.item').change(3, { file: body.value })).status).toBe(422);
    expect((await items().change(3, { file: body.value })).status).toBe(200);
    expect(await (await items().download({ id: '3', field: 'file' })).text()).toBe('invoice');
  });

  test('an update runs as a job and is undone, and jobs of both sources are listed as one', async () => {
    const body = { selection: { filter: { id__lte: 3 } }, params: { values: { price: 7 } } };
    const job = await JobClient.start(admin, 'billing.item', 'update', body);
    expect(await job.ended()).toMatchObject({ state: 'done', done: 3 });
    const sums = () => Promise.all([main, billing].map((db) => db.value('SELECT sum(price)::int FROM item')));
    expect(await sums()).toEqual([0, 21]);
    await runAction(admin, 'public.item', 'update', { ...body, params: { values: { price: 1 } } });
    expect(await (await job.undo()).ended()).toMatchObject({ state: 'done', done: 3 });
    expect(await sums()).toEqual([3, 0]);

    const listed: string[] = [];
    for (let cursor = ''; cursor !== null;) {
      const page = await admin.ok('GET', `/jobs?limit=1${cursor && `&cursor=${cursor}`}`);
      listed.push(`${page.jobs[0].kind} ${page.jobs[0].model}`);
      cursor = page.next;
    }
    expect(listed).toEqual(['undo billing.item', 'action public.item', 'action billing.item']);
  });

  test('import and export work by request, by job and by command', async () => {
    const upload = await ImportClient.upload(admin, 'billing.item', 'name\nby upload\n');
    expect((await upload.run()).counts).toMatchObject({ added: 1 });
    const run = (...args: string[]) =>
      teal([...args, '--config', 'admin.config.mjs'], { cwd, env: { ...environment(), ...env } });
    expect(await run('import', 'billing.item', 'new.csv')).toMatchObject({ code: 0 });
    expect((await run('export', 'item')).stderr).toContain('could be public.item or billing.item');

    const job = await startExport(admin, 'billing.item', { q: 'by' });
    await job.ended();
    const files = [
      String(await exported(admin, 'billing.item', { q: 'by' })),
      await (await job.download()).text(),
      (await run('export', 'billing.item', '--search', 'by')).stdout,
    ];
    for (const file of files) expect(file.match(/by \w+/g)?.sort()).toEqual(['by command', 'by upload']);
    expect(await main.value('SELECT count(*)::int FROM item')).toBe(3);
  });
});

describe('when a source is down', () => {
  // A pooler keeps its connections after their clients have gone.
  const cutOff = () =>
    billing.rows(
      `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
       WHERE datname = current_database() AND backend_type = 'client backend' AND pid <> pg_backend_pid()`,
    );
  const admit = (allowed: boolean) =>
    main.rows(`ALTER DATABASE ${billing.name} ALLOW_CONNECTIONS ${allowed}`);
  const status = async (client: Client, key: string) => (await client.model(key).attempt('rows')).status;
  const patiently = { timeout: 30_000, interval: 100 };

  test('the portal starts without it and takes it in later; a job that it interrupts changes each row once', async () => {
    await admit(false);
    onTestFinished(async () => void (await admit(true)));
    await cutOff();
    const portal = await start({ env: { TEAL_JOB_TIMEOUT_MS: '1500' } });
    onTestFinished(() => portal.stop());
    const admin = await portal.admin();
    expect(portal.main.stderr).toMatch(/sources\.billing: Its models are left out.*\[source\.down]/);
    expect([await status(admin, 'public.item'), await status(admin, 'billing.item')]).toEqual([200, 503]);
    expect((await admin.ok('GET', '/sites/admin/models')).unreachable).toEqual(['billing']);
    await admit(true);
    await expect.poll(() => status(admin, 'billing.item'), patiently).toBe(200);

    const job = await JobClient.start(admin, 'billing.item', 'raise', {
      selection: { filter: { id__lte: 200 } },
      rateLimit: 100,
    });
    const receipts = () => billing.value('SELECT count(*)::int FROM receipt');
    await expect.poll(receipts, { ...patiently, interval: 10 }).toBeGreaterThan(0);
    await admit(false);
    await cutOff();
    expect(await receipts()).toBeLessThan(200);
    expect([await status(admin, 'public.item'), await status(admin, 'billing.item')]).toEqual([200, 503]);
    expect((await admin.send('GET', `/jobs/${job.id}`)).status).toBe(503);
    expect((await fetch(`${portal.url}readyz`)).status).toBe(200);
    expect(await runAction(admin, 'public.item', 'raise', { selection: { ids: [1] } })).toMatchObject({
      done: 1,
    });
    expect((await admin.ok('GET', '/jobs')).jobs[0].model).toBe('public.item');

    await admit(true);
    await expect
      .poll(async () => (await admin.send('GET', `/jobs/${job.id}`)).body.state, patiently)
      .toBe('done');
    expect(await billing.rows('SELECT DISTINCT price FROM item WHERE id <= 200')).toEqual([{ price: 1 }]);
    expect(
      await billing.rows('SELECT count(*)::int, count(DISTINCT item)::int AS items FROM receipt'),
    ).toEqual([{ count: 200, items: 200 }]);
  });

  test('one that accepts connections and never answers holds up no page of the others', async () => {
    const [url, sockets] = [new URL(billing.url), new Set<Socket>()];
    const target = { host: url.hostname, port: Number(url.port) };
    let silent = false;
    const relay = createServer((near) => {
      const far = connect(target);
      for (const [from, to] of [
        [near, far],
        [far, near],
      ]) {
        sockets.add(from.on('error', () => undefined).on('close', () => to.destroy()));
        from.on('data', (bytes) => silent || to.write(bytes));
      }
    }).listen(0, '127.0.0.1');
    await once(relay, 'listening');
    url.host = `127.0.0.1:${(relay.address() as AddressInfo).port}`;
    const portal = await start({ env: environment(url.href) });
    onTestFinished(async () => {
      relay.close();
      sockets.forEach((socket) => socket.destroy());
      await portal.stop();
    });
    const admin = await portal.admin();
    expect(await status(admin, 'billing.item')).toBe(200);
    silent = true;
    expect((await admin.ok('GET', '/jobs')).jobs[0].model).toBe('public.item');
    expect((await admin.ok('GET', '/sites/admin/recent-actions')).actions[0].row.model).toMatch(/^public\./);
    expect(await runAction(admin, 'public.item', 'raise', { selection: { ids: [2] } })).toMatchObject({
      done: 1,
    });
    await expect
      .poll(async () => (await admin.ok('GET', '/sites/admin/models')).unreachable, patiently)
      .toEqual(['billing']);
  });
});

test('--read-only creates nothing in any source, and still exports', async () => {
  const [one, two] = await Promise.all([
    TestDatabase.create(tables('one', 1)),
    TestDatabase.create(tables('two', 1)),
  ]);
  const env = { DATABASE_URL: one.url, BILLING_URL: two.url, TEAL_DATA_DIR: scratchFolder() };
  const portal = await start({ args: ['--read-only'], env });
  onTestFinished(async () => {
    await portal.stop();
    await Promise.all([one.drop(), two.drop()]);
  });
  const admin = await portal.admin();
  expect((await admin.model('billing.item').change(1, { name: 'x' })).status).toBe(403);
  const job = await startExport(admin, 'billing.item');
  await job.ended();
  expect(await (await job.download()).text()).toContain('two 1');
  expect((await admin.ok('GET', '/jobs')).jobs).toHaveLength(1);
  for (const db of [one, two]) expect(await db.value(`SELECT to_regnamespace('teal')`)).toBeNull();
});
