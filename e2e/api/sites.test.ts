import { TestDatabase } from '@teal/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Client } from '../support/client.js';
import { teal } from '../support/command.js';
import { JobClient, runAction } from '../support/jobs.js';
import { Portal } from '../support/portal.js';
import { exported, ImportClient, startExport } from '../support/transfer.js';
import { SHOP_SQL, STORE_SQL, twoSites } from '../support/two-sites.js';

const [CASE, SALE, CUSTOMER, REFUND] = ['desk.case', 'public.sale', 'public.customer', 'money.refund'];
const ALL = ['view', 'add', 'change', 'delete'];
const args = ['--config', 'admin.config.mjs'];
let shop: TestDatabase, store: TestDatabase, portal: Portal, project;
let root: Client, desk: Client, agent: Client;

const idOf = async (client: Client) => (await client.ok('GET', '/session')).user.id;
const admit = async (client: Client, ...sites: string[]) =>
  root.ok('PATCH', `/users/${await idOf(client)}`, { attributes: sites.length > 0 ? { sites } : {} });

/** Their models are those of the help desk. */
async function person(name: string, sites: string[], grants: Record<string, string[]> = {}) {
  const client = await portal.person(name, grants);
  await admit(client, ...sites);
  return client.on('support');
}

beforeAll(async () => {
  [shop, store] = await Promise.all([TestDatabase.create(SHOP_SQL), TestDatabase.create(STORE_SQL)]);
  const env = {
    DATABASE_URL: shop.url,
    STORE_URL: store.url,
    TEAL_SECRET: 'a secret that the commands share too',
  };
  project = { cwd: twoSites(), env };
  portal = await Portal.start({ ...project, args: [...args, '--base-path', '/tools'], split: true });
  root = await portal.admin();
  desk = root.on('support');
  agent = await person('agent', ['support'], { [SALE]: ALL, [CUSTOMER]: ALL });
});
afterAll(async () => {
  await portal.stop();
  await Promise.all([shop.drop(), store.drop()]);
});

describe('one model on two sites', () => {
  test('has the key, the columns, the rows and the actions of each', async () => {
    const [office, help] = [root.model(SALE), desk.model(CASE)];
    expect(await office.list()).toMatchObject({ rows: { length: 50 } });
    expect(await help.list()).toMatchObject({ rows: { length: 5 }, count: { value: 40 } });
    expect(Object.keys((await help.list()).rows[0].values)).toEqual(['name', 'status']);
    expect([(await office.attempt('rows/50')).status, (await help.attempt('rows/50')).status]).toEqual([
      200, 404,
    ]);
    const names = async (model) => (await model.get('actions')).actions.map(({ name }) => name);
    expect([await names(office), await names(help)]).toEqual([
      ['stamp', 'update', 'delete'],
      ['stamp', 'waive', 'update'],
    ]);
    for (const model of [desk.model(SALE), root.model(CASE), desk.model(REFUND)])
      expect((await model.attempt('rows')).status, model.path).toBe(404);
  });

  test('has one history', async () => {
    await desk.model(CASE).change(40, { cost: 3 });
    expect(await root.model(SALE).history(40)).toMatchObject([{ changes: { cost: { to: 3 } } }]);
  });

  test("keeps one site's secret on the other, and out of the log", async () => {
    expect((await desk.model(CUSTOMER).change(3, { iban: 'FR14-MARKER' })).status).toBe(200);
    expect(JSON.stringify(await desk.model(CUSTOMER).row(1))).not.toContain('MARKER');
    expect(
      await shop.value(`SELECT count(*)::int FROM teal.audit_entry e WHERE e::text LIKE '%MARKER%'`),
    ).toBe(0);
  });
});

test('the app list hook regroups and leaves out, and brings in nothing', async () => {
  const { models } = await desk.ok('GET', '/sites/support/models');
  expect(models.map(({ key, app, inMenu }) => [key, app, inMenu])).toEqual([
    ['store.item', 'cases', true],
    [CASE, 'cases', true],
    [CUSTOMER, 'cases', true],
    ['public.canned', 'public', false],
  ]);
  expect(await agent.ok('GET', '/sites/support')).toMatchObject({
    path: '/help-desk',
    context: { greeting: 'Hello, agent' },
  });
});

test("hooks build addresses with the base path and the site's", async () => {
  const added = await desk.model(CASE).add({ name: 'Added' });
  expect(added.body.redirect).toBe(`/tools/models/public.sale/rows/${added.body.id}/history`);
  const { redirect } = (await desk.model(CASE).change(added.body.id, { name: 'a,b' })).body;
  const [path, query] = redirect.split('?');
  expect(path).toBe('/tools/help-desk/models/desk.case');
  expect(await desk.model(CASE).ids([...new URLSearchParams(query)])).toHaveLength(2);
  await root.model(SALE).delete(added.body.id);
  const canned = await desk.model('public.canned').add({ name: 'Grüße / a_20b' });
  expect(canned.body.redirect).toBe(`/tools/help-desk/models/public.canned/rows/${canned.body.id}`);
});

describe('someone who is not signed in', () => {
  test('gets the same answer for a model or a site that exists as for one that does not', async () => {
    const answer = async (path: string) => {
      const response = await fetch(portal.url + path, { redirect: 'manual' });
      const body = (await response.text()).replace(/nonce="[^"]+"/g, '');
      return [response.status, response.headers.get('location'), body];
    };
    for (const [real, invented] of [
      ['api/v1/sites/support/models/desk.case/rows', 'api/v1/sites/support/models/desk.nope/rows'],
      ['api/v1/sites/support/models', 'api/v1/sites/nope/models'],
      ['api/v1/sites/support/models/desk.case/nothing', 'api/v1/sites/support/models/desk.nope/nothing'],
      ['help-desk/models/desk.case', 'help-desk/models/desk.nope/'],
      ['help-desk/apps/cases', 'help-desk/apps/nope'],
      ['models/public.sale', 'models/public.nope'],
    ])
      expect(await answer(real), real).toEqual(await answer(invented));
    for (const path of ['', 'api/v1/session', 'api/v1/openapi.json'])
      expect((await answer(path))[2], path).not.toMatch(/public\.sale|desk\.case|help-desk/);
  });
});

describe('the entry rule', () => {
  test('holds on every route that names the site, whatever the grants', async () => {
    const { paths } = await root.ok('GET', '/openapi.json');
    const named = Object.entries(paths).filter(
      // The entrance is the sign-in page's, and so open to strangers too.
      ([path]) => path.includes('{site}') && !path.includes('/entrance'),
    );
    expect(named.length).toBeGreaterThan(30);
    for (const [path, methods] of named)
      for (const method of Object.keys(methods)) {
        const address = path.replace('{site}', 'admin').replace('{key}', SALE).replace(/{\w+}/g, '1');
        const { status, body } = await agent.send(method.toUpperCase(), address);
        expect([status, body.detail], `${method} ${path}`).toEqual([
          403,
          'You may not enter the site "admin".',
        ]);
      }
    expect((await agent.ok('GET', '/sites')).sites.map(({ name }) => name)).toEqual(['support']);
    expect((await agent.send('GET', '/sites/nope/models')).status).toBe(404);
  });

  test('is what the access pages tell of', async () => {
    const path = `/users/${await idOf(agent)}/access`;
    expect(await root.ok('GET', path)).toMatchObject({
      models: [],
      standing: expect.stringContaining('entry rule'),
    });
    expect((await root.ok('GET', `${path}?site=support`)).models.map(({ key }) => key)).toEqual([
      CASE,
      CUSTOMER,
    ]);
  });

  test('stops a job at its next batch, and closes its rows, its file and its undo', async () => {
    const leaver = await person('leaver', ['support', 'admin'], { [SALE]: ALL });
    const file = await startExport(leaver, CASE);
    const update = await JobClient.start(leaver, CASE, 'update', {
      selection: { ids: [39] },
      params: { values: { cost: 5 } },
    });
    await Promise.all([file.ended(), update.ended()]);
    expect((await file.download()).status).toBe(200);
    const slow = await JobClient.start(leaver, CASE, 'stamp', { selection: { filter: {} }, rateLimit: 2 });
    await slow.until(({ done }) => done > 0);
    await admit(leaver, 'admin');
    const ended = await slow.ended();
    expect(ended).toMatchObject({
      state: 'failed',
      error: expect.stringContaining('may not enter'),
      model: null,
      sitePath: null,
      messages: [],
    });
    expect(ended.done).toBeLessThan(40);
    expect((await file.download()).status).toBe(403);
    expect((await leaver.send('GET', `/jobs/${slow.id}/rows`)).status).toBe(403);
    expect((await leaver.send('POST', `/jobs/${update.id}/undo`)).status).toBe(403);
  });
});

describe('what is kept for later knows its site', () => {
  test('a job runs under its options, also in a further source, and so does its undo', async () => {
    const job = await runAction(agent, CASE, 'stamp', { selection: { filter: {} } });
    expect(job).toMatchObject({
      state: 'done',
      done: 40,
      site: 'support',
      sitePath: '/help-desk',
      model: CASE,
    });
    expect(job.messages.at(-1).text).toBe('/tools/help-desk/');
    expect(await shop.value(`SELECT json_object_agg(DISTINCT status, mark) FROM sale`)).toEqual({
      open: 'support',
      paid: null,
    });
    await runAction(desk, 'store.item', 'stamp', { selection: { ids: [1] } });
    expect(await store.value('SELECT mark FROM item')).toBe('support');

    const update = await JobClient.start(agent, CASE, 'update', {
      selection: { ids: [1, 2] },
      params: { values: { cost: 9 } },
    });
    await update.ended();
    await shop.rows(`UPDATE sale SET status = 'paid' WHERE id = 2`);
    expect(await (await update.undo()).ended()).toMatchObject({ site: 'support', done: 1 });
    await shop.rows(`UPDATE sale SET status = 'open' WHERE id = 2`);
  });

  test('a job whose site is gone fails, and does not run on another', async () => {
    const job = await JobClient.start(desk, CASE, 'stamp', { selection: { filter: {} }, rateLimit: 2 });
    await shop.rows(`UPDATE teal.job SET site = 'former' WHERE id = '${job.id}'`);
    expect(await job.ended()).toMatchObject({
      state: 'failed',
      error: expect.stringContaining('no longer has the site "former"'),
    });
  });

  test('a request for approval goes only to those who may enter it', async () => {
    const rights = { [SALE]: ['view', 'approve:waive'] };
    const [outside, inside] = [
      await person('outside', ['admin'], rights),
      await person('inside', ['support'], rights),
    ];
    const job = await JobClient.start(agent, CASE, 'waive', { selection: { ids: [3] } });
    await job.until(({ state }) => state === 'awaiting-approval');
    expect((await outside.ok('GET', '/approvals')).waiting).toEqual([]);
    for (const [method, rest] of [
      ['GET', ''],
      ['GET', '/rows'],
      ['POST', '/approve'],
      ['POST', '/reject'],
    ])
      expect(
        (
          await outside.send(
            method,
            `/approvals/${job.id}${rest}`,
            method === 'GET' ? undefined : { note: 'Seen' },
          )
        ).status,
      ).toBe(404);
    expect((await inside.ok('GET', '/approvals')).waiting).toMatchObject([{ id: job.id, model: CASE }]);
    expect((await inside.ok('GET', `/approvals/${job.id}/rows`)).rows).toHaveLength(1);
    await inside.ok('POST', `/approvals/${job.id}/approve`, {});
    expect(await job.ended()).toMatchObject({ state: 'done', done: 1 });
  });

  test('an export, an import and an uploaded file', async () => {
    const job = await startExport(desk, CASE, { format: 'jsonl' });
    expect(await job.ended()).toMatchObject({ done: 40 });
    expect((await exported(root, SALE, { format: 'jsonl' })).toString().trim().split('\n')).toHaveLength(50);

    const upload = await ImportClient.upload(desk, CASE, 'id,cost\n4,4\n50,4\n', { mode: 'update' });
    expect((await root.send('GET', `${root.model(SALE).path}/imports/${upload.description.id}`)).status).toBe(
      404,
    );
    expect((await upload.run()).counts).toMatchObject({ changed: 1, refused: 1 });

    const { value: photo } = (
      await desk.model(CUSTOMER).upload({ id: '1', field: 'photo', name: 'a.txt' }, 'text')
    ).body;
    expect((await root.model(CUSTOMER).change(1, { photo })).status).toBe(422);
    expect((await desk.model(CUSTOMER).change(1, { photo })).status).toBe(200);
  });

  test('a saved view', async () => {
    const [office, help] = [root.model(SALE), desk.model(CASE)];
    await root.ok('POST', `${office.path}/views`, { name: 'Mine', query: 'q=office', shared: true });
    const { id } = await root.ok('POST', `${help.path}/views`, {
      name: 'Mine',
      query: 'q=desk',
      shared: true,
    });
    expect((await office.get('views')).views).toMatchObject([{ query: 'q=office' }]);
    expect((await agent.model(CASE).get('views')).views).toMatchObject([{ query: 'q=desk' }]);
    expect((await root.send('DELETE', `${office.path}/views/${id}`)).status).toBe(404);
  });

  test("an idempotency key gives no site another's answer", async () => {
    const add = (client: Client) => client.model(CUSTOMER).add({ name: 'Once' }, { 'idempotency-key': 'k' });
    expect([(await add(root)).status, (await add(desk)).status, (await add(root)).status]).toEqual([
      201, 422, 201,
    ]);
  });

  test("a token meets its owner's entry rule, and can be kept to one site", async () => {
    const bearer = ({ token }) => new Client(portal.url, { authorization: `Bearer ${token}` });
    const reach = async (client: Client) =>
      Promise.all(
        [client.model(SALE), client.on('support').model(CASE)].map(
          async (each) => (await each.attempt('rows')).status,
        ),
      );
    const both = await person('both', ['admin', 'support'], { [SALE]: ['view'] });
    const scope = { [CASE]: ['view'] };
    expect(await reach(bearer(await agent.ok('POST', '/tokens', { name: 'Own' })))).toEqual([403, 200]);
    expect(await reach(bearer(await both.ok('POST', '/tokens', { name: 'Wide', scope })))).toEqual([
      200, 200,
    ]);

    const made = await both.ok('POST', '/tokens', { name: 'Narrow', scope, site: 'support' });
    const narrow = bearer(made);
    expect([made.site, await reach(narrow)]).toEqual(['support', [403, 200]]);
    expect(await reach(bearer(await narrow.ok('POST', '/tokens', { name: 'Child', scope })))).toEqual([
      403, 200,
    ]);
    expect((await narrow.send('POST', '/tokens', { name: 'Wider', scope, site: 'admin' })).status).toBe(403);
    for (const body of [{ scope, site: 'nope' }, { site: 'support' }])
      expect((await both.send('POST', '/tokens', { name: 'Bad', ...body })).body.errors).toHaveProperty(
        'site',
      );
    const { stdout } = await teal(
      ['token', 'create', 'both', '--scope', '*=view', '--site', 'admin', ...args],
      project,
    );
    expect(await reach(bearer({ token: stdout.trim() }))).toEqual([200, 403]);
  });
});

describe('grants', () => {
  test("name a table by any site's key, with the rights of every site", async () => {
    const { rights } = await root.ok('GET', `/grantable?model=${SALE}`);
    expect(rights.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['soothe', 'run:stamp', 'approve:waive']),
    );
    const ruled = await person('ruled', ['admin', 'support'], { 'store.item': ['view'] });
    const user = await idOf(ruled);
    await root.ok('POST', '/grants', { user, model: CASE, rights: ['view'], rows: 'id > 39 and id < 42' });
    expect((await ruled.on('admin').model(SALE).ids()).sort()).toEqual(['40', '41']);
    expect(await ruled.model(CASE).ids()).toEqual(['40']);
    expect(await root.ok('GET', `/users/${user}`)).toMatchObject({
      grants: { 'store.item': ['view'] },
      ownGrants: [{ fault: null }, { fault: null }],
    });
  });

  test('and hooks hold for a table that only another site shows', async () => {
    const rights = { [CUSTOMER]: ALL, [SALE]: ALL, 'public.canned': ALL };
    const hooked = await person('hooked', ['support'], { ...rights, [REFUND]: ALL });
    for (const client of [agent, hooked]) expect((await client.model(CUSTOMER).delete(2)).status).toBe(403);
    expect((await agent.model(CUSTOMER).form(2)).inlines).toEqual({});

    const partial = await person('partial', ['support'], rights);
    await root.ok('POST', '/grants', {
      user: await idOf(partial),
      model: REFUND,
      rights: ['view'],
      rows: 'id = 1',
      hidden: ['margin'],
    });
    const form = JSON.stringify(await partial.model(CUSTOMER).form(2));
    expect(form).toContain('Small');
    expect(form).not.toMatch(/Large|7771/);
    const point = async (id: number) =>
      (await partial.model('public.canned').add({ name: `To ${id}`, refund_id: id })).status;
    expect([await point(2), await point(1)]).toEqual([422, 201]);
  });
});

test('the commands take a site, and with --user its entry rule', async () => {
  const run = (...words: string[]) => teal([...words, ...args], project);
  const [help, barred, elsewhere, unknown] = await Promise.all([
    run('export', 'sale', '--site', 'support', '--format', 'jsonl'),
    run('export', 'sale', '--user', 'agent'),
    run('export', 'canned'),
    run('export', 'sale', '--site', 'suport'),
  ]);
  expect(help.stdout.trim().split('\n')).toHaveLength(40);
  expect(barred).toMatchObject({ code: 1, stderr: expect.stringContaining('may not enter') });
  expect(elsewhere).toMatchObject({ code: 1, stderr: expect.stringContaining('give --site support') });
  expect(unknown).toMatchObject({ code: 2, stderr: expect.stringContaining('did you mean "support"') });
  await run('import', CASE, 'new.csv', '--mode', 'update', '--site', 'support', '--user', 'agent');
  expect(await shop.value(`SELECT json_agg(id) FROM sale WHERE mark = 'by command'`)).toEqual([1]);
});

describe("a model's reference", () => {
  test('has its fields, relations, constraints, indexes and actions', async () => {
    const reference = await desk.model(CASE).get('reference');
    expect(reference).toMatchObject({
      table: 'public.sale',
      comment: 'What was sold.',
      relations: [{ name: 'customer', model: CUSTOMER, kind: 'to-one', onDelete: 'cascade' }],
      constraints: [
        { definition: 'PRIMARY KEY (id)' },
        { definition: 'FOREIGN KEY (customer_id) REFERENCES customer(id) ON DELETE CASCADE' },
        { definition: 'CHECK (cost > 0)', fields: ['cost'] },
        { fields: ['status'] },
      ],
      indexes: [
        { name: 'sale_pkey' },
        { definition: 'btree (status) WHERE cost > 100', fields: ['status', 'cost'] },
        { definition: 'btree (lower(name))', unique: true },
      ],
      actions: [
        { name: 'stamp', rights: ['change'] },
        { name: 'waive', needsApproval: true },
        { name: 'update' },
      ],
    });
    expect(reference.fields.slice(3, 5)).toMatchObject([
      { name: 'status', type: 'text', choices: ['open', 'paid'], default: "'open'::text" },
      { name: 'mark', help: 'Leave it alone.', comment: 'Left by an action.', nullable: true },
    ]);
  });

  test('says nothing of a hidden field, or of a model that the reader may not view', async () => {
    const reader = await person('reader', ['support']);
    await root.ok('POST', '/grants', {
      user: await idOf(reader),
      model: CASE,
      rights: ['view'],
      hidden: ['cost'],
    });
    const reference = await reader.model(CASE).get('reference');
    expect(JSON.stringify(reference)).not.toMatch(/cost|sale_dear|REFERENCES|public\.customer/);
    expect(reference).toMatchObject({ fields: { length: 5 }, indexes: { length: 2 }, actions: [] });
  });
});
