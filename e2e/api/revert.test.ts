import { beforeEach, describe, expect, test } from 'vitest';
import { BOOKSTORE_ARGS, bookstoreDatabase } from '../support/bookstore.js';
import type { Client } from '../support/client.js';
import { teal } from '../support/command.js';
import { runAction } from '../support/jobs.js';
import { type Fixture, usePortal } from '../support/use-portal.js';

const env = { TEAL_SECRET: 'the key that stays outside the database' };

/** The address at which to revert a row's newest entry. */
async function latest(it: Fixture, model: string, id: string | number): Promise<string> {
  const [entry] = await it.admin.model(model).history(id);
  return `${it.admin.model(model).path}/rows/${id}/history/${entry.id}/revert`;
}

async function contents(it: Fixture, tables: readonly string[]): Promise<object> {
  const all: Record<string, unknown> = {};
  for (const table of tables)
    all[table] = await it.db.value(`SELECT array_agg(t::text ORDER BY t::text) FROM ${table} t`);
  return all;
}

describe('on tables', () => {
  const it = usePortal(
    `CREATE TABLE shop (id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, name text NOT NULL UNIQUE, region text, takings numeric,
       opened timestamptz, data jsonb, loud text GENERATED ALWAYS AS (upper(name)) STORED, best_id int);
     CREATE TABLE shelf (id int PRIMARY KEY, shop_id bigint NOT NULL REFERENCES shop ON DELETE CASCADE, above_id int REFERENCES shelf ON DELETE CASCADE);
     ALTER TABLE shop ADD FOREIGN KEY (best_id) REFERENCES shelf ON DELETE SET NULL;
     CREATE TABLE item (shelf_id int REFERENCES shelf ON DELETE CASCADE, place int, shop_id bigint REFERENCES shop ON DELETE CASCADE, name text, PRIMARY KEY (shelf_id, place));
     CREATE TABLE tag (id int PRIMARY KEY, name text);
     CREATE TABLE shop_tag (shop_id bigint REFERENCES shop ON DELETE CASCADE, tag_id int REFERENCES tag ON DELETE CASCADE, PRIMARY KEY (shop_id, tag_id));
     CREATE TABLE visit (shop_id bigint REFERENCES shop ON DELETE CASCADE, words text);
     CREATE TABLE clerk (id int PRIMARY KEY, name text, shop_id bigint REFERENCES shop ON DELETE SET NULL);
     CREATE TABLE member (id int PRIMARY KEY, name text, password text NOT NULL);
     CREATE TABLE device (id int PRIMARY KEY, member_id int NOT NULL REFERENCES member ON DELETE CASCADE, name text, api_key text NOT NULL)`,
    {
      env,
      config: `import { defineAdmin, defineConfig, ValidationError } from 'teal-admin';
        export default defineConfig({ models: [defineAdmin('clerk', {
          validate: ({ row }) => { if (row.name === 'Banned') throw new ValidationError('That name is no longer allowed.'); },
        })] });`,
    },
  );
  const TABLES = ['shop', 'shelf', 'item', 'shop_tag', 'visit', 'clerk'];
  const shops = () => it.admin.model('public.shop');
  const recorded = async () =>
    Object.fromEntries(
      (
        await it.db.rows<{ name: string; count: number }>(
          `SELECT action || ' ' || table_name AS name, count(*)::int FROM teal.audit_entry WHERE id > $1 GROUP BY 1`,
          [start],
        )
      ).map(({ name, count }) => [name, count]),
    );
  let start: unknown;

  beforeEach(async () => {
    start = await it.db.value('SELECT max(id) FROM teal.audit_entry');
    await it.db.rows(`TRUNCATE shop, tag, member RESTART IDENTITY CASCADE;
      INSERT INTO shop (name, region, takings, opened, data) VALUES
        ('Alpha', 'north', 12345678901234567890.10, '2024-03-01 10:00:00.123456Z', '{"n": 12345678901234567890}'), ('Beta', 'south', NULL, NULL, 'null');
      INSERT INTO shelf VALUES (1, 1, NULL), (2, 1, 1), (3, 2, 2), (4, 2, NULL);
      UPDATE shop SET best_id = 2 * id;
      INSERT INTO item VALUES (1, 1, 1, 'Twice reached'), (3, 1, NULL, 'Far down'), (4, 1, 2, 'Elsewhere');
      INSERT INTO tag VALUES (1, 'Old'), (2, 'New'); INSERT INTO shop_tag VALUES (1, 1), (1, 2), (2, 1);
      INSERT INTO visit VALUES (1, 'Same'), (1, 'Same'), (2, NULL);
      INSERT INTO clerk VALUES (1, 'Ann', 1), (2, 'Banned', 2), (3, 'Cy', 1);
      INSERT INTO member VALUES (1, 'Mo', 'PRIVATE'); INSERT INTO device VALUES (1, 1, 'Phone', 'PRIVATE')`);
  });

  test('a deletion records each row that cascades or is set to NULL, once, and a restore brings back the very same rows', async () => {
    const before = await contents(it, TABLES);
    expect((await shops().delete(1)).status).toBe(204);
    expect(await recorded()).toEqual({
      'delete shop': 1,
      'delete shelf': 3,
      'delete item': 2,
      'delete shop_tag': 2,
      'delete visit': 2,
      'change clerk': 2,
    });
    expect(
      await it.db.value('SELECT count(DISTINCT change_id)::int FROM teal.audit_entry WHERE id > $1', [start]),
    ).toBe(1);
    expect(await it.admin.model('public.clerk').history(1)).toMatchObject([
      { user: 'root', changes: { shop_id: { from: '1', to: null } } },
    ]);

    const path = await latest(it, 'public.shop', 1);
    const preview = await it.admin.ok('GET', path);
    expect(preview).toMatchObject({ label: 'Alpha', asks: [], notes: [] });
    expect(preview.dependants).toContainEqual({
      table: 'public.shelf',
      label: 'Shelves',
      count: 3,
      effect: 'restore',
    });
    expect(preview.dependants).toContainEqual({
      table: 'public.clerk',
      label: 'Clerks',
      count: 2,
      effect: 'relink',
    });
    expect(await it.admin.ok('POST', path, {})).toEqual({ id: '1', label: 'Alpha', messages: [] });
    expect(await contents(it, TABLES)).toEqual(before);
    expect(await recorded()).toMatchObject({
      'restore shop': 1,
      'restore shelf': 3,
      'restore visit': 2,
      'change clerk': 4,
    });
    expect((await it.admin.send('POST', path, {})).status).toBe(409);
  });

  test('a bulk deletion records its dependants too, and each row comes back with only its own', async () => {
    await it.db.rows(`UPDATE clerk SET name = 'Bo' WHERE id = 2; UPDATE shelf SET above_id = 4 WHERE id = 3;
      INSERT INTO item SELECT 4, n FROM generate_series(2, 1200) n`);
    const before = await contents(it, TABLES);
    expect(await runAction(it.admin, 'public.shop', 'delete', { selection: { ids: [1, 2] } })).toMatchObject({
      done: 2,
    });
    expect(await recorded()).toMatchObject({
      'delete shop': 2,
      'delete shelf': 4,
      'delete item': 1202,
      'change clerk': 3,
    });
    expect(
      await it.db.value('SELECT count(*)::int FROM teal.audit_entry WHERE id > $1 AND job_id IS NULL', [
        start,
      ]),
    ).toBe(0);
    await it.admin.ok('POST', await latest(it, 'public.shop', 1), {});
    expect(await it.db.value('SELECT array_agg(id ORDER BY id) FROM shelf')).toEqual([1, 2]);
    await it.admin.ok('POST', await latest(it, 'public.shop', 2), {});
    expect(await contents(it, TABLES)).toEqual(before);
  });

  test('what has happened since is respected: a link to a row that is gone stays out, and a new foreign key stays', async () => {
    await shops().delete(1);
    await it.db.rows('DELETE FROM tag WHERE id = 1; UPDATE clerk SET shop_id = 2 WHERE id = 3');
    const { messages } = await it.admin.ok('POST', await latest(it, 'public.shop', 1), {});
    expect(messages).toEqual([
      { level: 'warning', text: '1 shop tag cannot come back: another row that is needed is gone.' },
    ]);
    expect(await contents(it, ['shop_tag', 'clerk'])).toEqual({
      shop_tag: ['(1,2)'],
      clerk: ['(1,Ann,1)', '(2,Banned,2)', '(3,Cy,2)'],
    });
  });

  test('a restore that a constraint or a validator refuses says why, and writes nothing', async () => {
    await shops().delete(2);
    await it.db.rows(`INSERT INTO shop (name) VALUES ('Beta')`);
    const [before, path] = [await contents(it, TABLES), await latest(it, 'public.shop', 2)];
    expect((await it.admin.send('POST', path, {})).body.detail).toBe(
      'Shop “Beta”, name: Another shop already has this name.',
    );
    expect(await contents(it, TABLES)).toEqual(before);
    await it.db.rows(`DELETE FROM shop WHERE name = 'Beta'`);
    expect((await it.admin.send('POST', path, {})).body.detail).toBe(
      'Clerk “Banned”: That name is no longer allowed.',
    );
    expect(await it.db.value('SELECT count(*)::int FROM shop')).toBe(1);
    await it.admin.ok('POST', path, { leaveOut: ['public.clerk'] });
  });

  test('secrets are never stored, so a restore asks for them', async () => {
    await it.admin.model('public.member').delete(1);
    expect(JSON.stringify(await it.db.rows('TABLE teal.audit_entry'))).not.toContain('PRIVATE');
    const path = await latest(it, 'public.member', 1);
    const { asks } = await it.admin.ok('GET', path);
    expect(asks).toMatchObject([
      { prefix: '', fields: [{ name: 'password', secret: true, required: true }] },
      { label: 'Phone', fields: [{ name: 'api_key' }] },
    ]);
    const key = `${asks[1].prefix}api_key`;
    expect(
      Object.keys((await it.admin.send('POST', path, { values: { name: 'Other' } })).body.errors),
    ).toEqual(['password', key, 'name']);
    await it.admin.ok('POST', path, { values: { password: 'PRIVATE 2', [key]: 'PRIVATE 3' } });
    expect(await contents(it, ['member', 'device'])).toEqual({
      member: ['(1,Mo,"PRIVATE 2")'],
      device: ['(1,1,Phone,"PRIVATE 3")'],
    });
    expect(JSON.stringify(await it.db.rows('TABLE teal.audit_entry'))).not.toContain('PRIVATE');
  });

  test('a change is put back exactly, links too, unless the same field has been changed since', async () => {
    const before = await contents(it, TABLES);
    await shops().change(1, { name: 'Gamma', takings: '1', opened: null, data: '[]', tags: [2] });
    const first = await latest(it, 'public.shop', 1);
    await shops().change(1, { takings: '2' });
    const second = await latest(it, 'public.shop', 1);
    expect((await it.admin.send('POST', first, {})).body).toMatchObject({
      status: 409,
      detail: expect.stringContaining('Its takings has been changed since'),
    });
    expect((await it.admin.ok('GET', second)).changes).toEqual({ takings: { from: '2', to: '1' } });
    await it.admin.ok('POST', second, {});
    await it.admin.ok('POST', first, {});
    expect(await contents(it, TABLES)).toEqual(before);
    expect((await shops().history(1))[0]).toMatchObject({
      message: `Reverts entry ${first.split('/').at(-2)}.`,
      changes: { name: { to: 'Alpha' } },
    });
    expect((await it.admin.send('POST', first.replace('rows/1', 'rows/2'), {})).status).toBe(404);
  });

  test("neither gets round a person's rights, rows or fields", async () => {
    const holder = async (
      name: string,
      terms: object,
      others: Record<string, string[]> = {},
    ): Promise<Client> => {
      const client = await it.portal.person(name, others);
      await it.admin.ok('POST', '/grants', {
        user: (await client.ok('GET', '/session')).user.id,
        model: 'public.shop',
        ...terms,
      });
      return client;
    };
    const rights = ['view', 'add', 'change', 'delete'];
    const viewer = await holder('viewer', { rights: ['view'] });
    const north = await holder('north', {
      rights,
      rows: 'region = "north"',
      hidden: ['takings'],
      readOnly: ['data'],
    });
    const alone = await holder('alone', { rights });

    await shops().change(1, { name: 'Gamma', takings: '1', data: '[]' });
    const change = await latest(it, 'public.shop', 1);
    expect((await viewer.send('POST', change, {})).status).toBe(403);
    expect(await north.ok('POST', change, {})).toMatchObject({
      messages: [{ text: 'Data stays as it is: it is read-only.' }],
    });
    expect(await it.db.rows('SELECT name, takings, data FROM shop WHERE id = 1')).toEqual([
      { name: 'Alpha', takings: '1', data: [] },
    ]);
    await shops().change(2, { region: 'north' });
    expect((await north.send('POST', await latest(it, 'public.shop', 2), {})).body.detail).toContain(
      'outside the rows',
    );

    await shops().change(2, { region: 'south' });
    for (const id of [2, 1]) await shops().delete(id);
    expect((await north.send('GET', await latest(it, 'public.shop', 2))).status).toBe(404);
    for (const client of [viewer, north, alone])
      expect((await client.send('POST', await latest(it, 'public.shop', 1), {})).status).toBe(403);
    expect(await it.db.value('SELECT count(*)::int FROM shop')).toBe(0);
    expect((await teal(['audit', 'verify', '--database', it.db.url], { env })).code).toBe(0);
  });
});

describe('in the bookstore', () => {
  const it = usePortal(() => bookstoreDatabase(20), { args: BOOKSTORE_ARGS });

  test('an entity comes back as it was, whatever its listeners would give a new one', async () => {
    const id = String(await it.db.value('SELECT min("bookId") FROM review'));
    await it.db.rows('DELETE FROM order_line WHERE "bookId" = $1', [id]);
    const tables = (
      await it.db.rows<{ name: string }>(
        `SELECT quote_ident(tablename) AS name FROM pg_tables WHERE schemaname = 'public'`,
      )
    ).map(({ name }) => name);
    await it.db.rows(`UPDATE book SET status = 'draft' WHERE id = $1`, [id]);
    const before = await contents(it, tables);
    expect(await it.admin.model('catalogue.book').delete(id)).toMatchObject({ status: 204 });
    await it.admin.ok('POST', await latest(it, 'catalogue.book', id), {});
    expect(await contents(it, tables)).toEqual(before);
  });

  test('a soft deletion is reverted out of the trash', async () => {
    const id = String(await it.db.value('SELECT min(id) FROM review WHERE "deletedAt" IS NULL'));
    await it.admin.model('catalogue.review').delete(id);
    await it.admin.ok('POST', await latest(it, 'catalogue.review', id), {});
    expect(await it.db.value('SELECT "deletedAt" FROM review WHERE id = $1', [id])).toBeNull();
  });
});
