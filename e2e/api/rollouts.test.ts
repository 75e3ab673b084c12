import { randomBytes } from 'node:crypto';
import pg from 'pg';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Portal, SERVING } from '../support/portal.js';
import { Command } from '../support/command.js';
import { BOOK_TABLE, RolloutProject, someBooks } from '../support/rollout-project.js';

// The tests follow one rollout through its life, with the migrations service in a process of its own.
let project, portal, service, admin, port;
const env = {
  TEAL_SECRET: randomBytes(32).toString('hex'),
  TEAL_QUIET_PERIOD_MS: '0',
  TEAL_BACKFILL_BATCH_ROWS: '10',
};
const status = () => admin.ok('GET', '/rollouts');

async function startService(settings = {}) {
  const args = ['serve', '--only', 'migrations', '--port', port ?? '0', '--database', project.db.url];
  service = new Command(args, { cwd: project.folder, env: { ...env, ...project.direct, ...settings } });
  port = new URL(await service.printed(SERVING)).port;
}

beforeAll(async () => {
  project = await RolloutProject.create(BOOK_TABLE, someBooks(200));
  project.write(
    '0002_slug',
    `m.addColumn('book', { name: 'slug', type: 'text' }, { fill: 'lower(title)' }), m.removeColumn('book', 'font')`,
  );
  await startService({ TEAL_BACKFILL_ROWS_PER_SECOND: '1' });
  portal = await Portal.start({
    database: project.db.url,
    args: ['--only', 'gateway,registry,query,forms,audit'],
    env: { ...env, TEAL_MIGRATIONS_URL: `http://127.0.0.1:${port}` },
  });
  admin = await portal.admin();
});
afterAll(async () => {
  await Promise.all([portal?.stop(), service?.stop()]);
  await project?.db.drop();
});

test('the right to view shows the plan with its SQL and locks, and starts nothing', async () => {
  const viewer = await portal.person('viewer');
  const path = `/users/${(await viewer.ok('GET', '/session')).user.id}/rollout-right`;
  expect(await viewer.ok('GET', '/rollouts/right')).toEqual({ right: 'none' });
  await admin.ok('PUT', path, { right: 'view' });
  expect([await viewer.ok('GET', '/rollouts/right'), await admin.ok('GET', path)]).toEqual([
    { right: 'view' },
    { right: 'view' },
  ]);

  const { current, pending } = await viewer.ok('GET', '/rollouts');
  expect([current, pending.migrations, pending.destroys]).toEqual([
    null,
    ['main/0002_slug'],
    ['public.book.font'],
  ]);
  expect(pending.steps[0].statements).toEqual([
    {
      sql: expect.stringMatching(/ALTER TABLE .*book.* ADD .*slug/),
      locks: [{ table: 'public.book', mode: 'ACCESS EXCLUSIVE' }],
    },
  ]);
  for (const action of ['start', 'finish', 'abort'])
    expect((await viewer.send('POST', `/rollouts/${action}`, {})).status).toBe(403);
  expect((await admin.send('POST', '/rollouts/start', { digest: 'of another plan' })).body.detail).toContain(
    'plan has changed',
  );
  expect((await admin.send('POST', '/rollouts/finish', {})).body).toMatchObject({
    status: 409,
    detail: 'No rollout is open.',
  });
  expect(await project.columns('book')).toBe('font id pages title');
});

const backfilled = async () =>
  (await status()).current?.plan.steps.find(({ phase }) => phase === 'backfill').progress?.done;

test('abort stops the job that is backfilling, and goes back', async () => {
  const answer = await admin.send('POST', '/rollouts/start', { digest: (await status()).pending.digest });
  expect(answer).toMatchObject({
    status: 202,
    body: { current: { state: 'expanding', requested: 'start', startedBy: 'root' } },
  });
  await expect.poll(backfilled).toBeGreaterThan(0);
  expect((await admin.send('POST', '/rollouts/finish', {})).body.detail).toContain(
    'has not finished expanding',
  );
  expect((await admin.ok('GET', '/rollouts/abort-preview')).losses).toMatchObject([
    { table: 'public.book', column: 'slug' },
  ]);
  await admin.ok('POST', '/rollouts/abort', {});
  await expect.poll(async () => (await status()).history[0].state).toBe('aborted');
  expect(await project.columns('book')).toBe('font id pages title');
});

test('a service that is killed in a backfill resumes it unasked when it starts again', async () => {
  await admin.ok('POST', '/rollouts/start', {});
  await expect.poll(backfilled).toBeGreaterThan(0);
  await service.stop('SIGKILL');
  await startService();
  await expect
    .poll(async () => (await status()).current)
    .toMatchObject({ state: 'expanded', requested: null, error: null });
  expect(await project.db.value('SELECT count(*)::int FROM book WHERE slug = lower(title)')).toBe(200);
});

test('finish names the old release, and with wait contracts once it has gone, in the name of whoever asked', async () => {
  const operator = await portal.person('operator');
  await admin.ok('PUT', `/users/${(await operator.ok('GET', '/session')).user.id}/rollout-right`, {
    right: 'run',
  });
  const blue = new pg.Client({ connectionString: project.db.directUrl, application_name: 'release=v1' });
  await blue.connect();
  expect((await status()).instances).toMatchObject([{ release: 'v1', side: 'blue', live: true }]);
  expect((await operator.send('POST', '/rollouts/finish', {})).body).toMatchObject({
    status: 409,
    detail: expect.stringContaining('release "v1"'),
  });

  await operator.ok('POST', '/rollouts/finish', { wait: true });
  await expect.poll(async () => (await status()).current.note).toMatch(/^Waiting for blue to stop/);
  await blue.end();
  await expect
    .poll(status)
    .toMatchObject({ current: null, pending: null, history: [{ state: 'finished' }, {}, {}] });
  expect(await project.columns('book')).toBe('id pages slug title');
  expect(
    await project.db.value(
      `SELECT actor_name FROM teal.audit_entry WHERE table_name = 'rollout' ORDER BY id DESC`,
    ),
  ).toBe('operator');
});
