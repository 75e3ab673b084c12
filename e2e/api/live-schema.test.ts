import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type { Client } from '../support/client.js';
import { Portal } from '../support/portal.js';
import { BOOK_TABLE, RolloutProject, someBooks } from '../support/rollout-project.js';
import { usePortal } from '../support/use-portal.js';

const BOOK = '/sites/admin/models/public.book';

async function fieldsOf(admin: Client, model: string) {
  const { fields } = (await admin.ok('GET', model)) as { fields: { name: string }[] };
  return fields
    .map(({ name }) => name)
    .sort()
    .join(' ');
}

async function keysOf(admin: Client) {
  const { models } = (await admin.ok('GET', '/sites/admin/models')) as { models: { key: string }[] };
  return models
    .map(({ key }) => key)
    .sort()
    .join(' ');
}

describe("Teal's own pages through a rollout", () => {
  let project: RolloutProject;
  let portal: Portal;

  beforeAll(async () => {
    const shelf = `m.createTable('shelf', { columns: [{ name: 'id', type: 'integer' }], primaryKey: { name: 'shelf_pkey', columns: ['id'] } })`;
    project = await RolloutProject.create(`${BOOK_TABLE}, ${shelf}`, someBooks(50));
    project.write(
      '0002_changes',
      `m.renameColumn('book', 'title', 'name'), m.alterColumn('book', 'pages', { type: 'bigint' }), m.removeColumn('book', 'font'),
       m.addColumn('book', { name: 'price', type: 'numeric', nullable: true }), m.renameTable('shelf', 'rack')`,
    );
    portal = await Portal.start({ cwd: project.folder, database: project.db.url });
  });
  afterAll(async () => {
    await portal?.stop();
    await project?.db.drop();
  });

  test('no request fails, helpers stay hidden, and the new schema appears with no restart', async () => {
    const admin = await portal.admin();
    let [busy, pages] = [true, 0];
    const traffic = (async () => {
      while (busy) {
        await admin.ok('GET', `${BOOK}/rows?limit=5`);
        await admin.ok('PATCH', `${BOOK}/rows/1`, { values: { pages: String(++pages) } });
        await admin.ok('GET', `${BOOK}/rows/1`);
      }
    })();
    const story = (async () => {
      await project.ok('rollout', 'start');
      expect(await project.columns('book')).toMatch(/_teal_.* name /);
      await expect.poll(() => fieldsOf(admin, BOOK)).toBe('font id pages price title');
      expect(await keysOf(admin)).toBe('public.book public.shelf');
      await admin.ok('POST', `${BOOK}/rows`, { values: { id: 99, title: 'Added', pages: 3 } });

      await project.ok('rollout', 'finish');
      await expect.poll(() => fieldsOf(admin, BOOK)).toBe('id name pages price');
      expect(await keysOf(admin)).toBe('public.book public.rack');
    })().finally(() => (busy = false));
    await Promise.all([traffic, story]);

    expect(await project.db.value('SELECT pages FROM book WHERE id = 1')).toBe(String(pages));
    expect(await project.db.value('SELECT name FROM book WHERE id = 99')).toBe('Added');
  });
});

describe('a schema changed by hand', () => {
  const NOTE = '/sites/admin/models/public.note';
  const it = usePortal(
    `CREATE TABLE note (id int PRIMARY KEY, body text, old text, diary text); INSERT INTO note VALUES (1, 'a', 'b', 'private')`,
    {
      config: `import { defineAdmin, defineConfig } from 'teal-admin';
      export default defineConfig({ models: [defineAdmin('public.note', { secretFields: ['diary'] })] });`,
    },
  );

  test('the very next request works without a dropped column', async () => {
    await it.db.rows('ALTER TABLE note DROP old');
    expect(await it.admin.ok('GET', `${NOTE}/rows/1`)).toMatchObject({ values: { id: 1, body: 'a' } });
  });

  test('a secret column is not revealed by a rename that the configuration has not followed', async () => {
    await it.db.rows('ALTER TABLE note RENAME diary TO journal');
    await expect
      .poll(async () =>
        [await fieldsOf(it.admin, NOTE), it.portal.main.stderr + it.portal.main.stdout].join(),
      )
      .toContain('does not fit the changed schema');
    expect(await fieldsOf(it.admin, NOTE)).not.toContain('journal');
  });
});
