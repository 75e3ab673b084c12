import { PgBouncer, TestDatabase } from '@teal/testing';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { runAction } from '../support/jobs.js';
import { Portal } from '../support/portal.js';
import { writeProject } from '../support/project.js';
import { exported, startExport } from '../support/transfer.js';

const SQL = `
  CREATE TABLE doc (id int PRIMARY KEY, tenant int NOT NULL, name text NOT NULL);
  INSERT INTO doc SELECT n, 2 - n % 2, CASE n % 2 WHEN 1 THEN 'ours' ELSE 'theirs' END FROM generate_series(1, 10) n;
  ALTER TABLE doc ENABLE ROW LEVEL SECURITY;
  CREATE POLICY tenant ON doc USING (tenant = current_setting('app.tenant_id')::int);`;
const GRANTS = 'GRANT CREATE ON DATABASE TO ROLE; GRANT SELECT, INSERT, UPDATE, DELETE ON doc TO ROLE';
const OPTIONS = '?options=-c%20app.tenant_id%3D1';

const ENTITIES = `
  import { EntitySchema } from 'typeorm';
  const columns = { id: { type: 'int', primary: true }, tenant: { type: 'int' }, name: { type: 'text' } };
  const Doc = new EntitySchema({ name: 'doc', columns });
  export default { dataSource: { entities: [Doc] }, models: [{ target: Doc, options: { app: 'public', name: 'doc' } }] };`;

describe.each([
  { way: 'in the URL' },
  { way: 'in the URL, through PgBouncer', pooler: {} },
  { way: 'in the URL, through a PgBouncer that drops it', pooler: { ignore_startup_parameters: 'options' } },
  { way: "in the URL, through PgBouncer and the project's TypeORM", pooler: {}, entities: true },
  { way: 'on the role, through PgBouncer', pooler: {}, onRole: true },
])('a policy whose setting is $way', ({ pooler, entities, onRole }) => {
  let db, bouncer, url, portal, admin, docs;
  const theirs = () => db.rows('SELECT id, name FROM doc WHERE tenant = 2 AND id % 2 = 0 ORDER BY id');
  const UNTOUCHED = [2, 4, 6, 8, 10].map((id) => ({ id, name: 'theirs' }));

  beforeAll(async () => {
    db = await TestDatabase.create(SQL, process.env.TEAL_TEST_SERVER);
    url = await db.role(GRANTS);
    if (onRole) await db.rows(`ALTER ROLE ${new URL(url).username} SET app.tenant_id = 1`);
    bouncer = pooler && (await PgBouncer.start(db.url, pooler));
    url = bouncer?.before(url) ?? url;
    const cwd = entities && writeProject({ 'admin.config.ts': ENTITIES }, { typeorm: 'typeorm', pg: 'pg' });
    portal = await Portal.start({ database: url + (onRole ? '' : OPTIONS), cwd });
    admin = await portal.admin();
    docs = admin.model('public.doc');
  });
  afterAll(async () => {
    await portal?.stop();
    await bouncer?.close();
    await db?.drop();
  });

  test('holds for lists, counts, pages and exports', async () => {
    expect((await docs.ids()).sort()).toEqual(['1', '3', '5', '7', '9']);
    expect(await docs.get('count')).toEqual({ value: 5, exact: true });
    expect(await docs.ids({ q: 'theirs' })).toEqual([]);
    for (const page of ['rows/2', 'rows/2/history', 'rows/2/delete-preview'])
      expect((await docs.attempt(page)).status, page).toBe(404);
    const job = await startExport(admin, 'public.doc');
    await job.ended();
    for (const file of [String(await exported(admin, 'public.doc')), await (await job.download()).text()])
      expect(file.match(/ours|theirs/g)).toEqual(Array(5).fill('ours'));
  });

  test('holds for writes and bulk jobs', async () => {
    expect((await docs.change(1, { name: 'changed' })).status).toBe(200);
    expect([(await docs.change(2, { name: 'x' })).status, (await docs.delete(2)).status]).toEqual([404, 404]);
    expect((await docs.add({ id: 12, tenant: 2, name: 'x' })).status).toBe(403);
    expect((await docs.change(1, { tenant: 2 })).status).toBe(403);
    const all = { selection: { filter: {} }, params: { values: { name: 'bulk' } } };
    expect(await runAction(admin, 'public.doc', 'update', all)).toMatchObject({ total: 5, done: 5 });
    expect(await runAction(admin, 'public.doc', 'delete', { selection: { ids: [9, 10] } })).toMatchObject({
      done: 1,
    });
    expect(await theirs()).toEqual(UNTOUCHED);
  });

  test('holds for history: a row that leaves the policy takes its entries along', async () => {
    await docs.add({ id: 21, tenant: 1, name: 'MARKER' });
    await docs.add({ id: 23, tenant: 1, name: 'gone' });
    await docs.delete(23);
    const log = async () => JSON.stringify(await admin.ok('GET', '/sites/admin/audit'));
    expect(await docs.history(21)).toHaveLength(1);
    expect(await log()).toContain('MARKER');
    await db.rows('UPDATE doc SET tenant = 2 WHERE id = 21');
    expect((await docs.attempt('rows/21/history')).status).toBe(404);
    expect(await log()).not.toContain('MARKER');
    expect(await docs.history(23)).toHaveLength(2);
  });

  test.runIf(pooler && !onRole)("stays off the pooler's other clients", async () => {
    await docs.list();
    const other = new pg.Client(url);
    await other.connect();
    for (let count = 0; count < 10; count++) {
      const { rows } = await other.query(
        `SELECT coalesce(current_setting('app.tenant_id', true), '') AS tenant, current_setting('search_path') AS path,
           current_setting('statement_timeout') AS timeout, (SELECT count(*)::int FROM pg_listening_channels()) AS channels`,
      );
      expect(rows).toEqual([{ tenant: '', path: '"$user", public', timeout: '0', channels: 0 }]);
    }
    await other.end();
  });
});
