import { routes } from '@teal/contracts';
import pg from 'pg';
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { JobClient, runAction } from '../support/jobs.js';
import { usePortal } from '../support/use-portal.js';

const SQL = `CREATE TABLE item (id int PRIMARY KEY, n int NOT NULL DEFAULT 0 CHECK (n < 100), tag text DEFAULT 'a', note text, at timestamptz);`;

const CONFIG = `
  import { action, defineAdmin, defineConfig, field, sql } from 'teal-admin';
  export default defineConfig({
    models: [
      defineAdmin('item', {
        actions: [
          action.update('raise', { n: sql\`\${field('n')} + 1\` }),
          action.update('gentle', { note: 'gently' }, { rateLimit: 5 }),
          action('wait', { batchSize: 1, run: () => new Promise((resolve) => setTimeout(resolve, 20)) }),
          action('careless', {
            message: () => null.text,
            run({ rows, transaction }) {
              rows.forEach(async ({ id }) => {
                await transaction.query(sql\`UPDATE item SET note = 'seen' WHERE id = \${id}\`);
                await transaction.query(sql\`UPDATE item SET n = n + 1 WHERE id = \${id}\`);
              });
            },
          }),
          action('hang', { run: ({ rows }) => (rows.length > 2 ? new Promise(() => {}) : rows.forEach((row) => row.n++)) }),
          action('keys', {
            run({ rows, idempotencyKey }) {
              for (const row of rows) {
                console.log('key', row.id, idempotencyKey(row));
                if (row.tag === 'bad') throw new Error('Bad.');
              }
            },
          }),
          action('list', { permissions: ['view'], file: { name: 'ids.txt' }, run: ({ rows, write }) => rows.forEach((row) => write(row.id + ' ')) }),
        ],
      }),
    ],
  });`;

const ALL = { filter: {} };

describe('a job', () => {
  const it = usePortal(SQL, { config: CONFIG, env: { TEAL_JOB_TIMEOUT_MS: '3000' } });
  const start = (action, body = {}, client = it.admin) =>
    JobClient.start(client, 'public.item', action, { selection: ALL, ...body });
  const count = (where) => it.db.value(`SELECT count(*)::int FROM item WHERE ${where}`);
  const refusal = async (job, step) => (await it.admin.send('POST', `/jobs/${job.id}/${step}`)).body;
  /** Slow enough to be caught part of the way through. */
  const startAndPause = async (body = {}, client = it.admin) => {
    const job = await start('raise', { rateLimit: 10, ...body }, client);
    await job.until(({ done }) => done > 0);
    await job.step('pause');
    await job.limit(null);
    return job;
  };
  beforeEach(() => it.db.rows('TRUNCATE item; INSERT INTO item (id) SELECT generate_series(1, 1000)'));

  test('shows its rate and time left, stays put while paused, and goes on to its end', async () => {
    const job = await start('raise', { rateLimit: 10 });
    const running = await job.until(({ done }) => done >= 4);
    expect(routes.getJob.response.parse(running)).toMatchObject({
      state: 'running',
      total: 1000,
      rateLimit: 10,
      may: { pause: true, undo: false },
    });
    expect([running.rate > 0 && running.rate <= 10, running.secondsLeft >= 90]).toEqual([true, true]);
    const paused = await job.step('pause');
    await job.limit(null);
    await runAction(it.admin, 'public.item', 'wait', { selection: { filter: { id__lte: 20 } } });
    expect(await job.read()).toMatchObject({ state: 'paused', done: paused.done, secondsLeft: null });
    expect(await count('n = 1')).toBe(paused.done);
    expect((await refusal(job, 'undo')).detail).toBe('This job cannot be undone: it is paused.');
    await job.step('resume');
    expect(await job.ended()).toMatchObject({ state: 'done', done: 1000 });
    expect([await count('n = 1'), (await refusal(job, 'pause')).status]).toEqual([1000, 409]);
  });

  test('leaves later matches alone, and reports the rows that were deleted or moved out', async () => {
    await it.db.rows(`UPDATE item SET tag = 'b' WHERE id = 900`);
    const job = await startAndPause({ selection: { filter: { tag__exact: 'a' } } });
    await it.db.rows(`INSERT INTO item (id) VALUES (1001); UPDATE item SET tag = 'a' WHERE id = 900;
      DELETE FROM item WHERE id = 901; UPDATE item SET tag = 'b' WHERE id = 902; UPDATE item SET note = 'x' WHERE id = 903`);
    await job.step('resume');
    expect(await job.ended()).toMatchObject({ total: 999, done: 997, skipped: 2 });
    expect(await it.db.rows('SELECT id FROM item WHERE n <> 1 ORDER BY id')).toEqual([
      { id: 900 },
      { id: 902 },
      { id: 1001 },
    ]);
    expect(await job.rows()).toMatchObject([
      { id: '901', outcome: 'skipped', reason: expect.stringContaining('deleted') },
      { id: '902', outcome: 'skipped', reason: expect.stringContaining('no longer matches') },
    ]);
  });

  test('means by "now" the moment at which it was started', async () => {
    await it.db.rows(`UPDATE item SET at = now() - interval '30 minutes'`);
    const job = await startAndPause({ selection: { filter: { where: 'at > now-1h' } } });
    await it.db.rows(
      `UPDATE item SET at = at - interval '1 day'; UPDATE teal.job SET created_at = created_at - interval '1 day'`,
    );
    await job.step('resume');
    expect(await job.ended()).toMatchObject({ done: 1000, skipped: 0 });
  });

  test('once cancelled keeps what it did, which can be undone', async () => {
    const job = await start('raise', { rateLimit: 10 });
    await job.until(({ done }) => done > 0);
    const { state, done } = await job.step('cancel');
    expect([state, await count('n = 1'), (await refusal(job, 'resume')).status]).toEqual([
      'cancelled',
      done,
      409,
    ]);
    expect(await (await job.undo()).ended()).toMatchObject({ state: 'done', done, undoes: job.id });
    expect(await count('n = 0')).toBe(1000);
  });

  test('retries its failed rows and no others, and pages through them', async () => {
    await it.db.rows('UPDATE item SET n = 99 WHERE id % 100 = 0');
    const job = await start('raise');
    expect(await job.ended()).toMatchObject({ state: 'done', done: 990, failed: 10 });
    const first = await it.admin.ok('GET', `/jobs/${job.id}/rows?outcome=failed&limit=7`);
    const second = await it.admin.ok(
      'GET',
      `/jobs/${job.id}/rows?outcome=failed&limit=7&cursor=${first.next}`,
    );
    expect([[...first.rows, ...second.rows].map(({ id }) => id / 100), second.next]).toEqual([
      [1, 2, 3, 4, 5, 6, 7, 8, 9, 10],
      null,
    ]);
    await it.db.rows('UPDATE item SET n = 0 WHERE n = 99 AND id <> 500');
    await job.step('retry');
    expect(await job.ended()).toMatchObject({ total: 1000, done: 999, failed: 1 });
    expect([await count('n = 1'), await job.rows()]).toMatchObject([999, [{ id: '500' }]]);
    await (await job.undo()).ended();
    expect(await count('n = 0')).toBe(999);
  });

  test("gives a row the same key at each try, and another job's row another", async () => {
    await it.db.rows(`UPDATE item SET tag = 'bad' WHERE id = 2`);
    const keys = (id) =>
      [...it.portal.main.stdout.matchAll(new RegExp(`^key ${id} (\\w+)$`, 'gm'))].map(([, key]) => key);
    const job = await start('keys', { selection: { ids: [1, 2] } });
    await job.ended();
    await job.step('retry');
    await job.ended();
    await expect.poll(() => keys(2).length).toBeGreaterThan(2);
    expect([new Set(keys(2)).size, new Set([...keys(1), ...keys(2)]).size]).toEqual([1, 2]);
    await (await start('keys', { selection: { ids: [1] } })).ended();
    await expect.poll(() => new Set(keys(1)).size).toBe(2);
  });

  test('undoes what has not been changed since, lists the rest, and does so once', async () => {
    const job = await start('raise');
    await job.ended();
    await it.db.rows(
      `UPDATE item SET n = 50 WHERE id = 1; DELETE FROM item WHERE id = 2; UPDATE item SET note = 'kept' WHERE id = 3`,
    );
    const answers = await Promise.all([1, 2].map(() => it.admin.send('POST', `/jobs/${job.id}/undo`)));
    expect(answers.map(({ status }) => status).sort()).toEqual([202, 409]);
    const undo = new JobClient(it.admin, answers.find(({ status }) => status === 202).body.job);
    expect(await undo.ended()).toMatchObject({ title: 'Undo: Raise', done: 998, skipped: 2 });
    expect(await undo.rows()).toMatchObject([
      { id: '2' },
      { id: '1', reason: 'Its n has been changed since.' },
    ]);
    expect(await it.db.rows('SELECT n, note FROM item WHERE n <> 0 OR note IS NOT NULL ORDER BY id')).toEqual(
      [
        { n: 50, note: null },
        { n: 0, note: 'kept' },
      ],
    );
    expect((await it.admin.model('public.item').history(3))[0].changes).toEqual({ n: { from: 1, to: 0 } });
    expect(await job.read()).toMatchObject({ undoneBy: undo.id, may: { undo: false } });
  });

  test('stops when its starter loses the right or the account, and can go on when they have it back', async () => {
    const ann = await it.portal.person('ann', { 'public.item': ['change'] });
    const user = `/users/${(await ann.ok('GET', '/session')).user.id}`;
    const job = new JobClient(it.admin, (await startAndPause({}, ann)).id);
    const { done } = await job.read();
    await it.admin.ok('PATCH', `${user}/grants`, { grants: { 'public.item': ['view'] } });
    await job.step('resume');
    expect(await job.ended()).toMatchObject({ state: 'failed', done, error: 'You may not change items.' });
    expect((await ann.send('POST', `/jobs/${job.id}/undo`)).status).toBe(403);
    await it.admin.ok('PATCH', `${user}/grants`, { grants: { 'public.item': ['change'] } });
    await it.admin.ok('PATCH', user, { active: false });
    await job.step('retry');
    expect(await job.ended()).toMatchObject({
      state: 'failed',
      done,
      error: expect.stringContaining('deactivated'),
    });
    await it.admin.ok('PATCH', user, { active: true });
    await job.step('retry');
    expect([(await job.ended()).done, await count('n = 1')]).toEqual([1000, 1000]);
  });

  test('exists only for its starter and for superusers', async () => {
    const bob = await it.portal.person('bob', { 'public.item': ['change'] });
    const [theirs, own] = [
      await start('raise', { selection: { ids: [1] } }),
      await start('raise', { selection: { ids: [2] } }, bob),
    ];
    await Promise.all([theirs.ended(), own.ended()]);
    for (const { method, path } of Object.values(routes).filter(({ path }) => path.startsWith('/jobs/:id')))
      expect(
        (
          await bob.send(
            method,
            path.replace(':id', theirs.id),
            method === 'PATCH' ? { rateLimit: 1 } : undefined,
          )
        ).status,
        path,
      ).toBe(404);
    const listed = async (client, query = '') =>
      (await client.ok('GET', `/jobs?${query}`)).jobs.map(({ id }) => id);
    expect([await listed(bob), await listed(bob, 'active=true')]).toEqual([[own.id], []]);
    expect([await listed(it.admin, 'limit=1'), await listed(it.admin, 'limit=2&everyone=true')]).toEqual([
      [theirs.id],
      [own.id, theirs.id],
    ]);
    expect((await bob.send('GET', '/jobs?everyone=true')).status).toBe(403);
  });

  test("cannot be made faster than its action's own limit", async () => {
    const job = await start('gentle', { rateLimit: 1000 });
    const limits = [await job.read(), await job.limit(null), await job.limit(2)].map(
      ({ rateLimit }) => rateLimit,
    );
    await job.step('cancel');
    expect(limits).toEqual([5, 5, 2]);
  });

  test('gets its turn among more long ones than can run at once', async () => {
    const long = await Promise.all(
      [1, 2, 3, 4].map((part) => start('wait', { selection: { filter: { id__gt: part * 10 } } })),
    );
    for (const job of long) await job.until(({ done }) => done > 0);
    expect(await (await start('raise', { selection: { ids: [1] } })).ended()).toMatchObject({ done: 1 });
    for (const job of long) expect((await job.step('cancel')).done).toBeLessThan(900);
  });

  test('waits for a row that the application holds, without holding others meanwhile', async () => {
    const application = new pg.Client(it.db.directUrl);
    await application.connect();
    onTestFinished(() => application.end());
    await application.query('BEGIN; UPDATE item SET n = 10 WHERE id = 1');
    const job = await start('raise', { selection: { ids: [1, 2] } });
    await job.until(({ error }) => error === 'Another transaction holds the next row.');
    await application.query('UPDATE item SET n = 10 WHERE id = 2; COMMIT');
    expect(await job.ended()).toMatchObject({ done: 2, error: null });
    expect(await count('n = 11')).toBe(2);
  });

  test('audits the value that the application wrote while the statement waited for the row', async () => {
    const application = new pg.Client(it.db.directUrl);
    await application.connect();
    onTestFinished(() => application.end());
    await application.query(
      `BEGIN; UPDATE item SET n = 10 WHERE id = 2; UPDATE item SET tag = 'b' WHERE id = 3`,
    );
    const commit = application.query(`DO $$ BEGIN
      WHILE NOT EXISTS (SELECT FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid)))
      LOOP PERFORM pg_sleep(0.005); END LOOP; END $$; COMMIT`);
    const job = await start('raise', { selection: { filter: { id__lte: 4, tag__exact: 'a' } } });
    await commit;
    expect(await job.ended()).toMatchObject({ done: 3, skipped: 1 });
    expect(
      await it.db.rows(
        `SELECT row_id, before->>'n' AS before, after->>'n' AS after FROM teal.audit_entry WHERE job_id = $1 ORDER BY 1`,
        [job.id],
      ),
    ).toEqual([
      { row_id: '1', before: '0', after: '1' },
      { row_id: '2', before: '10', after: '11' },
      { row_id: '4', before: '0', after: '1' },
    ]);
  });

  test('keeps calls that its code did not await within their batch', async () => {
    await it.db.rows('UPDATE item SET n = 99 WHERE id = 4');
    const job = await (await start('careless', { selection: { filter: { id__lte: 50 } } })).ended();
    expect(job).toMatchObject({
      done: 49,
      failed: 1,
      messages: [{ text: expect.stringContaining('own message failed') }],
    });
    expect([await count(`n = 1 AND note = 'seen'`), await count(`note = 'seen'`)]).toEqual([49, 49]);
  });

  test('gives up a batch whose code hangs, says so, and tries a smaller one', async () => {
    const job = await start('hang', { selection: { ids: [1, 2, 3] } });
    await job.until(({ error }) => error?.includes('TEAL_JOB_TIMEOUT_MS'));
    expect([(await job.ended()).done, await count('n = 1')]).toEqual([3, 3]);
  });

  test('that the queue has lost is queued again', async () => {
    const job = await start('raise', { rateLimit: 1 });
    await job.until(({ done }) => done > 0);
    await job.limit(null);
    await expect
      .poll(() =>
        it.db.value(
          `WITH lost AS (DELETE FROM teal_jobs.job WHERE id LIKE $1 RETURNING id) SELECT count(*)::int FROM lost`,
          [`${job.id}-%`],
        ),
      )
      .toBeGreaterThan(0);
    expect([(await job.ended()).done, await count('n = 1')]).toEqual([1000, 1000]);
  });
});

describe('under --read-only', () => {
  const it = usePortal(`${SQL} INSERT INTO item (id) VALUES (1), (2)`, {
    config: CONFIG,
    args: ['--read-only'],
  });

  test('an action that only reads gives its file, and no other is offered', async () => {
    const { actions } = await it.admin.ok('GET', `${it.admin.model('public.item').path}/actions`);
    const job = await JobClient.start(it.admin, 'public.item', 'list', { selection: ALL });
    await job.ended();
    expect([actions.map(({ name }) => name), await (await job.download()).text()]).toEqual([
      ['list'],
      '1 2 ',
    ]);
    expect(await it.db.value(`SELECT to_regnamespace('teal')`)).toBeNull();
  });
});
