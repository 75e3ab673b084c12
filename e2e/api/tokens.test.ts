import { expect, test } from 'vitest';
import { Client } from '../support/client.js';
import { teal } from '../support/command.js';
import { JobClient, runAction } from '../support/jobs.js';
import { usePortal } from '../support/use-portal.js';

const it = usePortal(
  `CREATE TABLE shelf (id int PRIMARY KEY, name text); INSERT INTO shelf VALUES (1, 'Top'), (2, 'Bottom');
   CREATE TABLE note (id serial PRIMARY KEY, name text, shelf_id int REFERENCES shelf ON DELETE CASCADE);
   INSERT INTO note (name, shelf_id) VALUES ('First', 1);`,
  { split: true },
);

const bearer = (token) => new Client(it.portal.url, { authorization: `Bearer ${token}` });
const mint = (client, body) => client.send('POST', '/tokens', { name: 'Script', ...body });
const using = async (body, client = it.admin) => bearer((await mint(client, body)).body.token);
const inDays = (days) => new Date(Date.now() + days * 86_400_000).toISOString();
const keys = async (client) => (await client.ok('GET', '/sites/admin/models')).models.map(({ key }) => key);

test("a scope narrows its owner's rights, a superuser's too, and never adds one", async () => {
  const script = await using({ scope: { 'public.note': ['change'] } });
  const notes = script.model('public.note');
  expect(await keys(script)).toEqual(['public.note']);
  expect(JSON.stringify(await notes.row(1))).not.toContain('Top');
  expect([(await notes.change(1, { name: 'Second' })).status, (await notes.delete(1)).status]).toEqual([
    200, 403,
  ]);

  const reader = await it.portal.person('reader', { 'public.note': ['view'] });
  const greedy = await using({ scope: { '*': ['view', 'change'] } }, reader);
  expect(await keys(greedy)).toEqual(['public.note']);
  expect((await greedy.model('public.note').change(1, { name: 'x' })).status).toBe(403);
  const deployer = await using({ scope: { '*': ['view-rollouts'] } });
  expect([(await deployer.send('GET', '/rollouts')).status, await keys(deployer)]).toEqual([200, []]);
});

test("a superuser's token with every right on every model reaches no other route but these", async () => {
  const script = await using({ scope: { '*': ['view', 'add', 'change', 'delete'] } });
  const { paths } = await script.ok('GET', '/openapi.json');
  const reached = [];
  for (const [path, methods] of Object.entries(paths).filter(
    ([path]) => !/\/models\/\{key\}|^\/jobs/.test(path),
  ))
    for (const [method, { operationId, 'x-needs': needs }] of Object.entries(methods)) {
      const address = path.replace('{site}', 'admin').replace(/\{\w+\}/g, '999');
      if (needs !== 'nothing' && (await script.send(method.toUpperCase(), address)).status !== 403)
        reached.push(operationId);
    }
  expect(reached.sort()).toEqual([
    'createToken',
    'getOwnRolloutRight',
    'getSiteEndpoint',
    'listModels',
    'listRecentActions',
    'listSites',
    'postSiteEndpoint',
    'searchSite',
  ]);
  const views = `${script.model('public.note').path}/views`;
  expect((await script.send('POST', views, { name: 'All', query: '' })).status).toBe(403);
});

test('a token makes none that is wider or lasts longer, and with a scope revokes only itself', async () => {
  const { body: parent } = await mint(it.admin, {
    scope: { 'public.note': ['change'] },
    expiresAt: inDays(2),
  });
  const script = bearer(parent.token);
  for (const wider of [
    { scope: null },
    { scope: { '*': ['view'] } },
    { scope: { 'public.shelf': ['view'] } },
    { scope: { 'public.note': ['view', 'delete'] } },
    { expiresAt: null },
    { expiresAt: inDays(3) },
  ])
    expect((await mint(script, wider)).status, JSON.stringify(wider)).toBe(403);
  const { body: child } = await mint(script, {});
  expect([child.scope, child.expiresAt]).toEqual([{ 'public.note': ['change'] }, parent.expiresAt]);
  expect((await mint(script, { scope: { 'public.note': ['view'] }, expiresAt: inDays(1) })).status).toBe(201);
  expect((await script.send('DELETE', `/tokens/${child.id}`)).status).toBe(403);
  expect((await script.send('DELETE', `/tokens/${parent.id}`)).status).toBe(204);
});

test('a scope or an expiry that makes no sense is refused by name', async () => {
  const faults = async (body) => Object.keys((await mint(it.admin, body)).body.errors);
  const scope = { 'public.nope': ['view'], 'public.note': ['edit'], '*': ['manage-people'] };
  expect(await faults({ scope })).toEqual(['scope.public.nope', 'scope.public.note', 'scope.*']);
  expect(await faults({ scope: {} })).toEqual(['scope']);
  for (const expiresAt of [inDays(-1), 'soon', '2999-02-30T00:00:00Z', '2999-01-01T00:00:00+23:00x'])
    expect(await faults({ expiresAt })).toEqual(['expiresAt']);
});

test('a token stops at its expiry, and the list says so and when it was last used', async () => {
  const owner = await it.portal.person('expiring');
  const script = await using({ expiresAt: inDays(1) }, owner);
  const listed = async () => (await owner.ok('GET', '/tokens')).tokens;
  expect(await listed()).toMatchObject([{ state: 'active', lastUsedAt: null }]);
  await keys(script);
  await it.db.rows(`UPDATE teal.api_token SET expires_at = now() WHERE id = $1`, [(await listed())[0].id]);
  expect((await script.send('GET', '/tokens')).body).toMatchObject({
    status: 401,
    detail: 'This API token has expired.',
  });
  expect(await listed()).toMatchObject([{ state: 'expired', lastUsedAt: expect.any(String) }]);
});

test('a job keeps the scope of the token that started it, even when its owner retries it', async () => {
  const script = await using({ scope: { 'public.shelf': ['view', 'delete'] } });
  const job = await JobClient.start(script, 'public.shelf', 'delete', { selection: { ids: [1, 2] } });
  // The first shelf's note is outside the scope.
  expect(await job.ended()).toMatchObject({ done: 1, failed: 1 });
  const owners = new JobClient(it.admin, job.id);
  await owners.step('retry');
  expect(await owners.ended()).toMatchObject({ done: 1, failed: 1 });
  expect(await it.db.rows('SELECT id FROM shelf')).toEqual([{ id: 1 }]);
});

test("a token with a scope neither sees nor steers its owner's wider jobs", async () => {
  const update = { selection: { ids: [1] }, params: { values: { name: 'Wide' } } };
  const { id } = await runAction(it.admin, 'public.note', 'update', update);
  const script = await using({ scope: { '*': ['view'] } });
  expect((await script.ok('GET', '/jobs')).jobs).toEqual([]);
  for (const call of ['GET ', 'GET /rows', 'GET /file', 'POST /undo', 'POST /retry', 'POST /cancel']) {
    const [method, rest] = call.split(' ');
    expect((await script.send(method, `/jobs/${id}${rest}`)).status, call).toBe(404);
  }
});

test('the command takes a scope, a lifetime and a label', async () => {
  const create = (...args) => teal(['token', 'create', 'root', '--database', it.db.url, ...args]);
  const { stdout } = await create(
    '--scope',
    'public.note=view',
    '--scope',
    'public.note=add',
    '--expires',
    '2h',
    '--label',
    'CI',
  );
  expect(await keys(bearer(stdout.trim()))).toEqual(['public.note']);
  const [token] = (await it.admin.ok('GET', '/tokens')).tokens;
  expect(token).toMatchObject({ name: 'CI', scope: { 'public.note': ['view', 'add'] } });
  expect((Date.parse(token.expiresAt) - Date.parse(token.createdAt)) / 3_600_000).toBeCloseTo(2, 1);
  expect(await create('--expires', '2')).toMatchObject({ code: 2, stdout: '' });
  expect(await create('--scope', 'public.nope=view')).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('public.nope: There is no such model.'),
  });
});
