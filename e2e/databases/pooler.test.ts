import { PgBouncer, TestDatabase } from '@teal/testing';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { teal } from '../support/command.js';
import { runAction } from '../support/jobs.js';
import { Portal } from '../support/portal.js';
import { BOOK_TABLE, RolloutProject, someBooks } from '../support/rollout-project.js';
import { expectCancelled, PATIENT, SLOW_VIEW } from './slow-view.js';

let project, direct;
const apply = (env) => teal(['migration', 'apply'], { cwd: project.folder, env });
const addColumn = (name) =>
  project.write(
    `000${name.length}_${name}`,
    `m.addColumn('book', { name: '${name}', type: 'text', nullable: true })`,
  );

async function pooled(settings) {
  const bouncer = await PgBouncer.start(direct, settings);
  onTestFinished(() => bouncer.close());
  return bouncer.before(direct);
}

beforeAll(async () => {
  project = await RolloutProject.create(BOOK_TABLE, `${someBooks(20)}; ${SLOW_VIEW}`);
  direct = project.db.directUrl;
});
afterAll(() => project?.db.drop());

test('a rollout refuses a transaction pooler, even a quiet one, and goes past it by the direct URL', async () => {
  addColumn('aa');
  const DATABASE_URL = await pooled({ server_round_robin: 0, server_idle_timeout: 600 });
  const refusal = { code: 1, stderr: expect.stringContaining('set TEAL_DIRECT_DATABASE_URL') };
  expect(await apply({ DATABASE_URL })).toMatchObject(refusal);
  expect(await apply({ DATABASE_URL: `${DATABASE_URL}?options=-c%20app.x%3D1` })).toMatchObject(refusal);
  expect(await apply({ DATABASE_URL, TEAL_DIRECT_DATABASE_URL: DATABASE_URL })).toMatchObject(refusal);
  expect(
    await project.db.rows(
      `SELECT FROM pg_locks l JOIN pg_database d ON d.oid = l.database WHERE locktype = 'advisory' AND datname = current_database()`,
    ),
  ).toEqual([]);
  expect(await project.columns('book')).not.toContain('aa');

  expect(await apply({ DATABASE_URL, TEAL_DIRECT_DATABASE_URL: direct })).toMatchObject({ code: 0 });
  expect(await project.columns('book')).toContain('aa');
});

test('a direct URL of another database is refused', async () => {
  addColumn('bbb');
  const other = await TestDatabase.create();
  onTestFinished(() => other.drop());
  expect(await apply({ DATABASE_URL: direct, TEAL_DIRECT_DATABASE_URL: other.directUrl })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('which is not the database at'),
  });
});

test('a pooler in session mode needs no direct URL', async () => {
  addColumn('cccc');
  expect(await apply({ DATABASE_URL: await pooled({ pool_mode: 'session' }) })).toMatchObject({ code: 0 });
  expect(await project.columns('book')).toContain('cccc');
});

test('what a transaction cannot carry through a pooler is refused at the start', async () => {
  const url = await pooled();
  for (const parameter of ['options=-c%20default_transaction_read_only%3Don', 'lock_timeout=5'])
    expect((await teal(['check', '--database', `${url}?${parameter}`])).stderr).toContain('ALTER ROLE');
});

test('with no direct URL, a worker in another process finds its jobs, and reads are cancelled', async () => {
  const portal = await Portal.start({ database: await pooled(), split: true, env: PATIENT });
  onTestFinished(() => portal.stop());
  const admin = await portal.admin();
  const body = { selection: { filter: {} }, params: { values: { pages: 1 } } };
  expect(await runAction(admin, 'public.book', 'update', body)).toMatchObject({ done: 20 });
  await expectCancelled(project.db, admin);
});
