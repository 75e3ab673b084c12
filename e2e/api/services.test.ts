import { routes } from '@teal/contracts';
import { TestDatabase } from '@teal/testing';
import { describe, expect, test } from 'vitest';
import { JobClient, runAction } from '../support/jobs.js';
import { SERVING } from '../support/portal.js';
import { ImportClient } from '../support/transfer.js';
import { usePortal } from '../support/use-portal.js';

const SQL = `
  CREATE TABLE shelf (id serial PRIMARY KEY, name text); INSERT INTO shelf (name) VALUES ('Top');
  CREATE TABLE note (id serial PRIMARY KEY, name text, shelf_id int REFERENCES shelf, day date DEFAULT now()); INSERT INTO note (name, shelf_id) VALUES ('First', 1);
  CREATE VIEW slow AS SELECT n FROM generate_series(1, 3) n WHERE pg_sleep(600) IS NOT NULL;`;

const sleepers = (db) =>
  db.rows(`SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'`);

async function expectCancelledWhenClientLeaves({ db, portal, admin }) {
  const leaving = new AbortController();
  const request = fetch(`${portal.url}api/v1/sites/admin/models/public.slow/rows`, {
    headers: admin.headers,
    signal: leaving.signal,
  }).catch(() => 'left');
  await expect.poll(() => sleepers(db)).toHaveLength(1);
  leaving.abort();
  expect(await request).toBe('left');
  await expect.poll(() => sleepers(db)).toHaveLength(0);
}

describe('one process', () => {
  const it = usePortal(SQL, {
    args: ['--base-path', 'tools/admin/'],
    config: `const endpoints = { update: { kind: 'endpoint', method: 'GET', options: { handle: () => 1 } } };
      export default { endpoints, models: [{ target: 'note', options: { endpoints, dateHierarchy: 'day', actions: [
      { kind: 'code-action', name: 'sign', options: { requiresApproval: true, run() {} } }] } }] };`,
    env: { TEAL_STATEMENT_TIMEOUT_MS: '600000' },
  });

  test('serves under its base path and nowhere else', async () => {
    const origin = new URL(it.portal.url).origin;
    expect(it.portal.url).toBe(`${origin}/tools/admin/`);
    const page = await (await fetch(`${origin}/tools/admin`)).text();
    expect(page).not.toContain('__teal_base__');
    const script = await fetch(origin + /src="(\/tools\/admin\/_next\/[^"]+)"/.exec(page)[1]);
    expect([script.status, script.headers.get('content-encoding')]).toEqual([200, 'gzip']);
    for (const path of ['/api/v1/session', '/tools/administrator', '/tools/admin/_next/..%2f..%2fteal.js'])
      expect((await fetch(origin + path)).status, path).toBe(404);
    expect((await fetch(origin, { redirect: 'manual' })).headers.get('location')).toBe('/tools/admin/');
  });

  test('the OpenAPI document is whole, and real answers fit its schemas', async () => {
    const document = await it.portal.anonymous.ok('GET', '/openapi.json');
    expect(document).toMatchObject({ openapi: '3.1.0', servers: [{ url: '/tools/admin/api/v1' }] });
    const references = [...JSON.stringify(document).matchAll(/"\$ref":"([^"]+)"/g)].map(
      ([, reference]) => reference,
    );
    expect([...new Set(references)].sort()).toEqual(
      Object.keys(document.components.schemas)
        .map((name) => `#/components/schemas/${name}`)
        .sort(),
    );

    await it.admin.model('public.note').change(1, { name: 'Second' });
    await it.admin.ok('POST', `${it.admin.model('public.note').path}/views`, { name: 'All', query: '' });
    const update = { selection: { ids: [1, 2] }, params: { values: { name: 'Third' } } };
    const job = await runAction(it.admin, 'public.note', 'update', update);
    const upload = await ImportClient.upload(it.admin, 'public.note', 'name\nFourth\n');
    await (await upload.start(true)).ended();
    await it.admin.ok('POST', '/teams', { name: 'Support' });
    await it.admin.ok('POST', '/teams/1/members', { username: 'root' });
    await it.admin.ok('POST', '/grants', {
      team: '1',
      model: 'public.note',
      rights: ['view'],
      hidden: ['day'],
    });
    const held = await JobClient.start(it.admin, 'public.note', 'sign', { selection: { ids: [1] } });
    await held.until(({ state }) => state === 'awaiting-approval');
    const ids = { approvals: held.id, jobs: job.id, imports: upload.description.id };
    const [entry] = await it.admin.model('public.note').history(1);
    const needed = {
      listChoices: '?field=shelf_id',
      getFacet: '?facet=shelf_id',
      listValues: '?field=name',
      searchSite: '?q=Third',
      getForm: '?id=1',
      getInline: '?id=1&at=notes',
      previewInlineDelete: '?id=1&at=notes&at=1',
    };
    for (const [name, route] of Object.entries(routes).filter(
      ([, { method, gives }]) => method === 'GET' && !gives,
    )) {
      const key = /Form|Inline/.test(name) ? 'public.shelf' : 'public.note';
      const path = route.path
        .replace(':site', 'admin')
        .replace(':key', key)
        .replace(':name', 'update')
        .replace(':entry', entry.id)
        .replace(/(\w+)\/:id/, (_, kind) => `${kind}/${ids[kind] ?? 1}`);
      const body = await it.admin.ok('GET', path + (needed[name] ?? ''));
      expect(route.response.parse(body), path).toEqual(body);
      expect(
        document.paths[route.path.replace(/:(\w+)/g, '{$1}')].get.responses[200].content['application/json']
          .schema,
      ).toBeDefined();
    }
  });

  test('a statement is cancelled when its client leaves', () => expectCancelledWhenClientLeaves(it));

  test('the health routes need no login, and readiness follows the database', async () => {
    const origin = new URL(it.portal.url).origin;
    const statuses = () =>
      Promise.all(
        ['/healthz', '/readyz', '/tools/admin/readyz'].map(
          async (path) => (await fetch(origin + path)).status,
        ),
      );
    expect(await statuses()).toEqual([200, 200, 200]);
    const other = await TestDatabase.create();
    await other.rows(`ALTER DATABASE ${it.db.name} ALLOW_CONNECTIONS false`);
    await it.db.rows(
      'SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()',
    );
    await expect.poll(statuses).toEqual([200, 503, 503]);
    expect((await it.admin.model('public.note').attempt('rows')).status).toBe(503);
    await other.rows(`ALTER DATABASE ${it.db.name} ALLOW_CONNECTIONS true`);
    await expect.poll(statuses).toEqual([200, 200, 200]);
    expect(await it.admin.model('public.note').ids()).toEqual(['1']);
    await other.drop();
  });
});

describe('a process for each service', () => {
  const it = usePortal(SQL, { split: true, env: { TEAL_STATEMENT_TIMEOUT_MS: '600000' } });

  test('a service refuses anything but a signed identity', async () => {
    const url = await it.portal.services.get('query').printed(SERVING);
    const forged = `${Buffer.from(JSON.stringify([Date.now() + 9999, { user: { id: '1', superuser: true } }])).toString('base64url')}.x`;
    for (const headers of [{}, it.admin.headers, { 'teal-identity': forged }]) {
      expect((await fetch(`${url}api/v1/sites/admin/models/public.note/rows`, { headers })).status).toBe(401);
    }
    expect((await fetch(`${url}readyz`)).status).toBe(200);
  });

  test('refusals, empty answers and repeated writes pass through the gateway', async () => {
    const notes = it.admin.model('public.note');
    expect((await notes.add({ shelf_id: 9 })).body).toMatchObject({
      status: 422,
      errors: { shelf_id: ['This shelf does not exist.'] },
    });
    const [first, second] = [
      await notes.add({}, { 'idempotency-key': 'k' }),
      await notes.add({}, { 'idempotency-key': 'k' }),
    ];
    expect(second.body.id).toBe(first.body.id);
    expect((await notes.delete(first.body.id)).status).toBe(204);
    expect(await notes.ids({ q: `"it's é"` })).toEqual([]);
  });

  test('a gateway that is told of no migrations service answers for it, and takes no service for a release', async () => {
    await it.db.rows(`SET application_name = 'teal test'`);
    expect(await it.admin.ok('GET', '/rollouts')).toMatchObject({
      current: null,
      pending: null,
      instances: [],
    });
  });

  test('a statement is cancelled when its client leaves the gateway', () =>
    expectCancelledWhenClientLeaves(it));

  test('a service that is down takes only its own routes with it', async () => {
    await it.portal.services.get('audit').stop();
    expect((await it.admin.model('public.note').attempt('rows/1/history')).body).toMatchObject({
      status: 503,
      detail: expect.stringContaining('audit service'),
    });
    expect(await it.admin.model('public.note').ids()).toEqual(['1']);
  });
});
