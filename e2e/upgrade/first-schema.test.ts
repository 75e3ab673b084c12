import { MIGRATIONS } from '@teal/platform';
import { TestDatabase } from '@teal/testing';
import { expect, test } from 'vitest';
import { JobClient } from '../support/jobs.js';
import { usePortal } from '../support/use-portal.js';

const FIRST = MIGRATIONS.slice(0, 2);

const it = usePortal(() =>
  TestDatabase.create(`
    CREATE TABLE note (id serial PRIMARY KEY, name text); INSERT INTO note (name) VALUES ('Second');
    CREATE SCHEMA teal;
    CREATE TABLE teal.migration (version int PRIMARY KEY, applied_at timestamptz NOT NULL DEFAULT now());
    ${FIRST.join(';')};
    INSERT INTO teal.migration VALUES (1), (2);
    INSERT INTO teal.audit_entry (change_id, actor_name, action, source, schema_name, table_name, row_id, row_label, before, after)
    VALUES (gen_random_uuid(), 'earlier', 'change', 'default', 'public', 'note', '1', 'Second', '{"name": "First"}', '{"name": "Second"}')`),
);

test("Teal's schema from before forms and jobs is brought up to date, with its history whole", async () => {
  expect(await it.db.value('SELECT max(version) FROM teal.migration')).toBe(MIGRATIONS.length);
  const notes = it.admin.model('public.note');
  await notes.change(1, { name: 'Third' });
  expect(await notes.history(1)).toMatchObject([
    { user: 'root', changes: { name: { from: 'Second', to: 'Third' } } },
    { user: 'earlier', changes: { name: { from: 'First', to: 'Second' } }, inlines: [] },
  ]);
});

test('a job runs on a table and a column that came after the start', async () => {
  await it.db.rows('CREATE TABLE late (id int PRIMARY KEY, size int); INSERT INTO late VALUES (1, 0)');
  await expect.poll(async () => (await it.admin.model('public.late').attempt('rows')).status).toBe(200);
  const job = await JobClient.start(it.admin, 'public.late', 'update', {
    selection: { ids: [1] },
    params: { values: { size: 3 } },
  });
  expect(await job.ended()).toMatchObject({ state: 'done', done: 1 });
  expect(await it.db.value('SELECT size FROM late')).toBe(3);
});
