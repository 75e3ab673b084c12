import { beforeEach, describe, expect, test } from 'vitest';
import { Client } from '../support/client.js';
import { Portal } from '../support/portal.js';
import { writeProject } from '../support/project.js';
import { usePortal } from '../support/use-portal.js';

const SQL = `
  CREATE TABLE item (id serial PRIMARY KEY, name text NOT NULL UNIQUE, owner text, stock int NOT NULL DEFAULT 0 CHECK (stock >= 0), cost int);
  CREATE TABLE ledger (id serial PRIMARY KEY, text text);`;

const CONFIG = `import { defineAdmin, defineConfig, endpoint, ValidationError } from 'teal-admin';
  import { z } from 'zod';
  let late;
  const move = { from: { required: true }, to: { required: true }, count: { type: 'integer', required: true } };
  export default defineConfig({
    permissions: { reports: 'Read reports' },
    extraContext: ({ view, app }) => ({ view, app, from: 'site', site: true }),
    appOverrides: { public: { extraContext: () => ({ from: 'app' }) } },
    endpoints: {
      me: endpoint.get({ handle: ({ user }) => user.username }),
      report: endpoint.get({ permissions: ['reports'], handle: ({ data }) => data.count('item') }),
      closed: endpoint.get({ hasPermission: ({ user }) => user.username === 'ann', handle: () => 'open' }),
      typed: endpoint.get({
        input: { n: { type: 'integer', required: true }, on: { type: 'boolean', required: true }, day: { type: 'date' }, size: { choices: ['s', 'l'], initial: 's' } },
        handle: ({ input }) => input,
      }),
      note: endpoint.post({
        input: z.strictObject({ text: z.string().trim().min(1), tags: z.array(z.string()).default([]) }),
        handle: ({ input, data }) => data.add('public.ledger', { text: [input.text, ...input.tags].join() }).then(({ values }) => values.text),
      }),
    },
    models: [defineAdmin('item', {
      getQueryset: ({ user }) => (user.superuser ? {} : { owner__exact: user.username }),
      readonlyFields: ({ user }) => (user.superuser ? [] : ['cost']),
      validate: ({ row }) => row.stock > 100 && { stock: 'The shelf holds 100.' },
      extraContext: async ({ row, data }) => ({ from: 'model', name: row?.values.name ?? null, items: await data.count('item') }),
      endpoints: {
        summary: endpoint.get({
          handle: async ({ data }) => ({
            names: (await data.list('item', { o: 'name', columns: ['name'] })).rows.map(({ values }) => values.name),
            owners: await data.countBy('item', 'owner'),
            none: await data.count('item', { name__in: [] }),
            writes: 'change' in data,
          }),
        }),
        sloppy: endpoint.get({ handle: ({ user, data }) => data.count('item', { owner__exact: user.missing }) }),
        move: endpoint.post({
          input: move,
          async handle({ input: { from, to, count }, data, message }) {
            if (from === to) throw new ValidationError({ to: 'Choose another item.' });
            for (const [id, by] of [[to, count], [from, -count]])
              await data.change('item', id, { stock: (await data.get('item', id)).values.stock + by }, { message: 'Moved.' });
            message('It was moved.', 'success');
            return (await data.get('item', to)).values.stock;
          },
        }),
        setCost: endpoint.post({ handle: ({ data }) => data.change('item', 1, { cost: 0 }) }),
        remove: endpoint.post({ handle: ({ data }) => data.delete('item', 1) }),
        some: endpoint.post({
          handle: async ({ data }) =>
            (await Promise.allSettled(['New', 'Nut', 'Newer'].map((name) => data.add('item', { name })))).map(({ status }) => status),
        }),
        unsendable: endpoint.post({ handle: async ({ data }) => (await data.add('item', { name: 'Lost' }), 1n) }),
        keep: endpoint.post({ handle: ({ data }) => void (late = data) }),
        useKept: endpoint.get({ handle: () => late.add('item', { name: 'Late' }).catch(({ message }) => message) }),
      },
    })],
  });`;

const project = () => writeProject({ 'admin.config.ts': CONFIG }, { zod: 'zod' });
const SITE = '/sites/admin/endpoints';
const ITEM = '/sites/admin/models/public.item';
const MOVE = `${ITEM}/endpoints/move`;

describe.each([
  ['one process', false],
  ['a process for each service', true],
])('in %s', (_, split) => {
  const it = usePortal(SQL, { cwd: project(), split });
  const people = {};
  const person = async (name, grants) => (people[name] ??= await it.portal.person(name, grants));
  const ann = () => person('ann', { 'public.item': ['change'] });
  const reader = () => person('bo', { 'public.item': ['view'] });
  const stocks = () => it.db.value('SELECT array_agg(stock ORDER BY id) FROM item');
  const result = async (client, path) => (await client.ok('GET', path)).result;

  beforeEach(() =>
    it.db.rows(`TRUNCATE item, ledger RESTART IDENTITY;
      INSERT INTO item (name, owner, stock) VALUES ('Bolt', 'ann', 10), ('Nut', 'ann', 0), ('Washer', 'cy', 5)`),
  );

  test('reads go by the row rules of whoever asks', async () => {
    expect(await result(await ann(), `${ITEM}/endpoints/summary`)).toEqual({
      names: ['Bolt', 'Nut'],
      owners: [{ value: 'ann', count: 2 }],
      none: 0,
      writes: false,
    });
    expect((await result(it.admin, `${ITEM}/endpoints/summary`)).names).toHaveLength(3);
  });

  test('writes are one audited transaction, and a repeated key writes once', async () => {
    const client = await ann();
    const send = () =>
      client.send('POST', MOVE, { from: '1', to: '2', count: 3 }, { 'idempotency-key': 'k' });
    const answer = { result: 3, messages: [{ level: 'success', text: 'It was moved.' }] };
    expect([(await send()).body, (await send()).body]).toEqual([answer, answer]);
    expect(await stocks()).toEqual([7, 3, 5]);
    expect(await it.admin.model('public.item').history(1)).toMatchObject([
      { action: 'change', changes: { stock: { from: 10, to: 7 } }, message: 'Moved.' },
    ]);
  });

  if (split) return;

  test('a refusal by a rule, a validator or the database takes the earlier writes back', async () => {
    const client = await ann();
    const refusal = async (body) => (await client.send('POST', MOVE, body)).body;
    expect(await refusal({ from: '3', to: '2', count: 1 })).toMatchObject({ status: 404 });
    expect(await refusal({ from: '1', to: '2', count: 11 })).toMatchObject({ status: 422 });
    expect((await refusal({ from: '1', to: '2', count: 101 })).errors).toEqual({
      stock: ['The shelf holds 100.'],
    });
    expect((await refusal({ from: '1', to: '1', count: 1 })).errors).toEqual({
      to: ['Choose another item.'],
    });
    expect((await client.send('POST', `${ITEM}/endpoints/setCost`, {})).body.errors).toHaveProperty('cost');
    expect((await client.send('POST', `${ITEM}/endpoints/remove`, {})).status).toBe(403);
    expect((await client.send('POST', `${SITE}/note`, { text: 'x' })).status).toBe(403);
    expect((await it.admin.send('POST', `${ITEM}/endpoints/unsendable`, {})).status).toBe(500);
    expect(await stocks()).toEqual([10, 0, 5]);
  });

  test('calls made at once, of which one fails, leave each saved row with its entry', async () => {
    const { result: outcomes } = await it.admin.ok('POST', `${ITEM}/endpoints/some`, {});
    expect(outcomes).toEqual(['fulfilled', 'rejected', 'fulfilled']);
    const added = await it.db.rows('SELECT id, name FROM item WHERE id > 3 ORDER BY id');
    expect(added.map(({ name }) => name)).toEqual(['New', 'Newer']);
    for (const { id } of added)
      expect(await it.admin.model('public.item').history(id)).toMatchObject([{ action: 'add' }]);
  });

  test('data is of no use once its handler has returned', async () => {
    await it.admin.ok('POST', `${ITEM}/endpoints/keep`, {});
    expect(await result(it.admin, `${ITEM}/endpoints/useKept`)).toContain('after its handler had returned');
  });

  test('a filter without a value fails instead of matching every row', async () => {
    expect((await it.admin.send('GET', `${ITEM}/endpoints/sloppy`)).status).toBe(500);
  });

  test('input is checked by its fields or its schema, with every fault at once', async () => {
    expect(await result(it.admin, `${SITE}/typed?n=4&on=false`)).toEqual({
      n: 4,
      on: false,
      day: null,
      size: 's',
    });
    const { body } = await it.admin.send('GET', `${SITE}/typed?n=x&day=2024-02-30&size=m&other=1`);
    expect([body.status, Object.keys(body.errors).sort()]).toEqual([
      422,
      ['day', 'n', 'on', 'other', 'size'],
    ]);
    expect((await it.admin.send('GET', `${SITE}/typed?n=1&n=2&on=true`)).body.errors).toHaveProperty('n');
    expect((await it.admin.send('GET', `${SITE}/me?x=1`)).status).toBe(422);

    expect((await it.admin.ok('POST', `${SITE}/note`, { text: ' Hi ' })).result).toBe('Hi');
    const refused = await it.admin.send('POST', `${SITE}/note`, { text: ' ', tags: [1] });
    expect(Object.keys(refused.body.errors)).toEqual(['text', 'tags.0']);
    expect((await it.admin.send('POST', `${SITE}/note`, ['Hi'])).status).toBe(400);
  });

  test('it takes its rights, its hook, its method and a sign-in', async () => {
    const status = async (client, method, path) =>
      (await client.send(method, path, method === 'POST' ? { from: '1', to: '2', count: 1 } : undefined))
        .status;
    expect(await status(it.portal.anonymous, 'GET', `${SITE}/me`)).toBe(401);
    expect(await status(it.portal.anonymous, 'GET', `${SITE}/nothing`)).toBe(401);
    expect(await status(await reader(), 'POST', MOVE)).toBe(403);
    expect(await status(await reader(), 'GET', `${SITE}/report`)).toBe(403);
    expect(await status(it.admin, 'GET', `${SITE}/closed`)).toBe(403);
    expect(await result(await ann(), `${SITE}/closed`)).toBe('open');
    for (const path of [MOVE, `${SITE}/nothing`, `${SITE}/constructor`])
      expect(await status(it.admin, 'GET', path)).toBe(404);
  });

  test('a request from another site is refused', async () => {
    const headers = { 'sec-fetch-site': 'cross-site' };
    expect((await it.admin.send('POST', MOVE, { from: '1', to: '2', count: 1 }, headers)).status).toBe(403);
    expect(await stocks()).toEqual([10, 0, 5]);
  });

  test("a token's scope holds for the endpoint and for what it does", async () => {
    const using = async (scope) => {
      const { token } = await it.admin.ok('POST', '/tokens', { name: 'script', scope });
      return new Client(it.portal.url, { authorization: `Bearer ${token}` });
    };
    const viewer = await using({ 'public.item': ['view'] });
    expect((await viewer.send('GET', `${ITEM}/endpoints/summary`)).status).toBe(200);
    expect((await viewer.send('POST', MOVE, { from: '1', to: '2', count: 1 })).status).toBe(403);
    expect((await viewer.send('GET', `${SITE}/me`)).body.detail).toContain('scope');
    expect((await (await using({ '*': ['reports'] })).send('GET', `${SITE}/report`)).body.detail).toBe(
      'You may not view items.',
    );
    expect((await (await using({ '*': ['reports', 'view'] })).send('GET', `${SITE}/report`)).status).toBe(
      200,
    );
    expect(await result(await using(null), `${SITE}/me`)).toBe('root');
  });

  test('extra context is merged from the site to the model, and gets only a row that the person sees', async () => {
    const context = async (path) => (await (await ann()).ok('GET', path)).context;
    expect(await context('/sites/admin/extra-context')).toEqual({ view: 'index', from: 'site', site: true });
    expect(await context('/sites/admin/extra-context?app=public')).toMatchObject({
      view: 'appIndex',
      from: 'app',
    });
    expect(await context(`${ITEM}/extra-context?view=change&id=1`)).toEqual({
      ...{ view: 'change', app: 'public', site: true },
      ...{ from: 'model', name: 'Bolt', items: 2 },
    });
    expect((await context(`${ITEM}/extra-context?view=change&id=3`)).name).toBeNull();
    expect((await (await ann()).send('GET', `${ITEM}/extra-context?view=add`)).status).toBe(403);
    expect(
      (await (await person('nobody', {})).send('GET', '/sites/admin/extra-context?app=public')).status,
    ).toBe(404);
  });

  test('with --read-only, only those that read are called', async () => {
    const portal = await Portal.start({ cwd: project(), database: it.db.url, args: ['--read-only'] });
    const root = await portal.admin();
    expect(await result(root, `${SITE}/report`)).toBe(3);
    expect((await root.send('POST', `${SITE}/note`, { text: 'x' })).body.detail).toContain('--read-only');
    await portal.stop();
  });
});
