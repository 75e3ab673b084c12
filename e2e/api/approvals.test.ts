import { TestDatabase } from '@teal/testing';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import type { Client } from '../support/client.js';
import { teal } from '../support/command.js';
import { JobClient } from '../support/jobs.js';
import { ADMIN, Portal } from '../support/portal.js';
import { writeProject } from '../support/project.js';
import { ImportClient } from '../support/transfer.js';

// The orders are in a further source, so the approvals are in another database than the people who give them.
const SQL = `
  CREATE TABLE sale (id int PRIMARY KEY, name text NOT NULL, region text NOT NULL, card text, refunded int NOT NULL DEFAULT 0 CHECK (refunded <= 100));
  INSERT INTO sale SELECT n, 'Sale ' || n, CASE WHEN n <= 1200 THEN 'north' ELSE 'south' END, 'MARK-' || n FROM generate_series(1, 1210) n;`;

const config = (readonlyFields: string) => `
  import { action, defineAdmin, defineConfig, field, sql } from 'teal-admin';
  export default defineConfig({
    sources: { shop: process.env.SHOP_URL },
    models: [defineAdmin('sale', {
      source: 'shop', listDisplay: ['name', 'region', 'card', 'refunded'], readonlyFields: ${readonlyFields},
      actions: [
        action.update('refund', ({ params }) => ({ refunded: sql\`\${field('refunded')} + \${params.percent}\` }), {
          requiresApproval: ({ params }) => params.percent > 5,
          params: { percent: { type: 'integer', required: true }, pin: { widget: 'password' } },
        }),
        action.update('recard', ({ params }) => ({ card: params.card }), { requiresApproval: true, params: { card: {} } }),
        action.update('writeOff', { refunded: 100 }, { requiresApproval: true }),
      ],
    })],
  });`;

const SALE = 'shop.sale';
const APPROVE = ['view', 'approve:refund', 'approve:recard'];
let main: TestDatabase, shop: TestDatabase, portal: Portal;
let root: Client, clerk: Client, boss: Client;

const args = ['--config', 'admin.config.mjs'];
const project = (readonlyFields: string) => ({
  cwd: writeProject({ 'admin.config.mjs': config(readonlyFields) }, { 'teal-admin': '..' }),
  env: { SHOP_URL: shop.url, DATABASE_URL: main.url },
});

beforeAll(async () => {
  [main, shop] = await Promise.all([TestDatabase.create(), TestDatabase.create(SQL)]);
  portal = await Portal.start({ args, ...project(`['refunded']`), split: true });
  root = await portal.admin();
  clerk = await portal.person('clerk', { [SALE]: ['add', 'change', ...APPROVE] });
  boss = await portal.person('boss', { [SALE]: APPROVE });
});
afterAll(async () => {
  await portal.stop();
  await Promise.all([main.drop(), shop.drop()]);
});
beforeEach(() =>
  shop.rows(
    `UPDATE sale SET refunded = 0 WHERE refunded > 0; UPDATE teal.job SET state = 'cancelled', finished_at = now() WHERE finished_at IS NULL`,
  ),
);

const waiting = async (job: JobClient) => (
  await job.until(({ state }) => state === 'awaiting-approval'),
  job
);
const ask = async (selection: object, by = clerk, action = 'refund', params: object = { percent: 60 }) =>
  waiting(await JobClient.start(by, SALE, action, { selection, params, reason: 'Lost in the post' }));
const decide = (by: Client, job: JobClient, step = 'approve', note?: string) =>
  by.send('POST', `/approvals/${job.id}/${step}`, { note });
const inbox = async (of: Client) => (await of.ok('GET', '/approvals')).waiting.map(({ id }) => id);
const refunds = () =>
  shop.value(`SELECT coalesce(json_object_agg(id, refunded), '{}') FROM sale WHERE refunded > 0`);
const idOf = async (person: Client) => (await person.ok('GET', '/session')).user.id;

test('nothing changes until a second person approves, and then only the rows that were fixed', async () => {
  const job = await ask({ filter: { name__startswith: 'Sale 121' } }, clerk, 'refund', {
    percent: 60,
    pin: 'hunter2',
  });
  await shop.rows(`INSERT INTO sale VALUES (1211, 'Sale 1211', 'south')`);
  expect([await inbox(boss), await inbox(clerk), await refunds()]).toEqual([[job.id], [], {}]);
  expect(await boss.ok('GET', `/approvals/${job.id}`)).toMatchObject({
    job: { user: 'clerk', approval: { reason: 'Lost in the post', decision: null } },
    rows: 2,
    params: [
      { name: 'percent', value: 60 },
      { name: 'pin', value: null, hidden: true },
    ],
    obstacle: null,
  });
  const first = await boss.ok('GET', `/approvals/${job.id}/rows?limit=1`);
  const second = await boss.ok('GET', `/approvals/${job.id}/rows?limit=1&cursor=${first.next}`);
  expect([first.rows[0].label, second.rows[0].label, second.next]).toEqual(['Sale 121', 'Sale 1210', null]);

  expect((await decide(boss, job, 'approve', 'Checked with the carrier')).status).toBe(200);
  expect(await job.ended()).toMatchObject({
    state: 'done',
    done: 2,
    approval: { decision: { approved: true, user: 'boss' } },
  });
  expect(await refunds()).toEqual({ 121: 60, 1210: 60 });
  await shop.rows(`DELETE FROM sale WHERE id = 1211`);
  expect(
    await shop.rows(`SELECT action, actor_name, after FROM teal.audit_entry WHERE row_id = $1 ORDER BY id`, [
      job.id,
    ]),
  ).toMatchObject([
    { action: 'add', actor_name: 'clerk', after: { rows: '2', reason: 'Lost in the post' } },
    {
      action: 'approve',
      actor_name: 'boss',
      after: { params: '{"percent":60}', note: 'Checked with the carrier' },
    },
  ]);
  expect((await boss.ok('GET', '/approvals')).decided[0]).toMatchObject({ id: job.id, messages: [] });
});

test('a rejection needs a note, and is final', async () => {
  const job = await ask({ ids: [1] });
  expect((await decide(boss, job, 'reject', ' ')).body.errors).toEqual({ note: ['Say why you reject it.'] });
  await decide(boss, job, 'reject', 'It was delivered');
  expect(await job.read()).toMatchObject({
    state: 'rejected',
    approval: { decision: { approved: false, note: 'It was delivered' } },
  });
  expect((await decide(root, job)).body).toMatchObject({
    status: 409,
    detail: 'boss has rejected it already.',
  });
  for (const step of ['retry', 'resume', 'undo'])
    expect((await clerk.send('POST', `/jobs/${job.id}/${step}`)).status).toBe(409);
  expect(await refunds()).toEqual({});
});

test('of decisions made at once, one counts', async () => {
  const job = await ask({ ids: [1] });
  const answers = await Promise.all([
    decide(boss, job),
    decide(root, job),
    decide(boss, job),
    decide(root, job, 'reject', 'No'),
  ]);
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409, 409, 409]);
  expect(await job.ended().then(refunds)).toEqual(answers[3].status === 200 ? {} : { 1: 60 });
});

test('nobody approves their own, nor without the right, nor once it is cancelled or has lapsed', async () => {
  const [job, roots] = [await ask({ ids: [1] }), await ask({ ids: [2] }, root)];
  expect([(await decide(clerk, job)).status, (await decide(root, roots)).status]).toEqual([403, 403]);
  const other = await portal.person('other', { [SALE]: ['change', 'approve:recard'] });
  for (const path of ['', '/rows'])
    expect((await other.send('GET', `/approvals/${job.id}${path}`)).status).toBe(404);
  expect([(await decide(other, job)).status, await inbox(other)]).toEqual([404, []]);

  await job.step('cancel');
  await shop.rows(`UPDATE teal.job SET asked_at = asked_at - interval '8 days' WHERE id = $1`, [roots.id]);
  expect([(await decide(boss, job)).status, (await decide(boss, roots)).status, await inbox(boss)]).toEqual([
    409,
    409,
    [],
  ]);
  expect(await refunds()).toEqual({});
});

describe('no way round', () => {
  test('a small amount needs nobody, as configured', async () => {
    const job = await JobClient.start(clerk, SALE, 'refund', {
      selection: { ids: [1] },
      params: { percent: 5 },
    });
    expect(await job.ended()).toMatchObject({ state: 'done', approval: null });
  });

  test('a retry and an undo each wait for an approval of their own', async () => {
    await shop.rows('UPDATE sale SET refunded = 50 WHERE id = 2');
    const job = await ask({ ids: [1, 2] });
    await decide(boss, job);
    expect(await job.ended()).toMatchObject({ done: 1, failed: 1 });
    await shop.rows('UPDATE sale SET refunded = 0 WHERE id = 2');
    await job.step('retry');
    await waiting(job);
    const listed = async ({ id }: JobClient) =>
      (await boss.ok('GET', `/approvals/${id}/rows`)).rows.map((row) => row.id).sort();
    expect([await listed(job), await refunds()]).toEqual([['2'], { 1: 60 }]);
    await decide(boss, job);
    await job.ended();

    const refused = await waiting(await job.undo());
    await decide(boss, refused, 'reject', 'It stands');
    const undo = await waiting(await job.undo());
    expect([await listed(undo), await refunds()]).toEqual([['1', '2'], { 1: 60, 2: 60 }]);
    await decide(boss, undo);
    await undo.ended();
    expect(await refunds()).toEqual({});
  });

  test('a job from before the option was set stops for approval when it is resumed', async () => {
    const job = await ask({ ids: [1] });
    expect((await clerk.send('POST', `/jobs/${job.id}/pause`)).status).toBe(409);
    await shop.rows(`UPDATE teal.job SET state = 'paused', needs_approval = false WHERE id = $1`, [job.id]);
    await job.step('resume');
    await waiting(job);
    expect(await refunds()).toEqual({});
  });

  test('a read-only field is set by no form, import or built-in update, and teal check asks for one', async () => {
    const sales = clerk.model(SALE);
    const update = { selection: { ids: [1] }, params: { values: { refunded: 60 } } };
    expect((await sales.change(1, { refunded: 60 })).status).toBe(422);
    expect((await sales.add({ id: 5000, name: 'New', region: 'north', refunded: 60 })).status).toBe(422);
    expect((await clerk.send('POST', `${sales.path}/actions/update`, update)).status).toBe(422);
    await (await ImportClient.upload(clerk, SALE, 'id,name,refunded\n1,Sale 1,60\n')).run();
    expect(await refunds()).toEqual({});

    const warnings = async (fields: string) =>
      JSON.parse((await teal(['check', '--json', ...args], project(fields))).stdout).problems;
    expect(await warnings(`['refunded']`)).toEqual([]);
    expect(await warnings('[]')).toMatchObject([
      { level: 'warning', code: 'action.way-round', path: 'models[0].actions[2].refunded' },
    ]);
  });
});

describe("under the approver's own rules", () => {
  let north: Client;
  beforeAll(async () => {
    north = await portal.person('north');
    const terms = { model: SALE, rights: APPROVE, rows: `region = "north"`, hidden: ['card'] };
    await root.ok('POST', '/grants', { user: await idOf(north), ...terms });
  });

  test('hidden fields, and the filter that names them, are not shown', async () => {
    const job = await ask({ filter: { card__exact: 'MARK-7' } });
    const seen = await Promise.all(
      ['', `/${job.id}`, `/${job.id}/rows`].map((path) => north.ok('GET', `/approvals${path}`)),
    );
    expect(seen[2].rows).toMatchObject([{ label: 'Sale 7' }]);
    expect(JSON.stringify(seen)).not.toContain('MARK');
    expect(JSON.stringify(await boss.ok('GET', `/approvals/${job.id}/rows`))).toContain('MARK-7');
    expect((await decide(north, job)).status).toBe(200);
    await job.ended();
  });

  test('nobody approves a value that is hidden from them', async () => {
    const job = await ask({ ids: [1] }, clerk, 'recard', { card: 'MARK-new' });
    expect(JSON.stringify(await north.ok('GET', `/approvals/${job.id}`))).not.toContain('MARK');
    expect((await decide(north, job)).body).toMatchObject({
      status: 403,
      detail: 'You may not see all of its parameters.',
    });
  });

  test('one row beyond their own bars them, however far down it is', async () => {
    const mixed = await ask({ ids: [1, 1205] });
    expect([await inbox(north), (await decide(north, mixed)).status]).toEqual([[], 404]);
    const all = await ask({ filter: {} });
    expect(await north.ok('GET', `/approvals/${all.id}/rows?cursor=1199`)).toMatchObject({
      rows: [{ id: '1200' }],
      absent: 10,
    });
    expect((await decide(north, all)).status).toBe(403);
    expect(await refunds()).toEqual({});
  });
});

describe('a team admin who makes their own approver', () => {
  let lead: Client, team: string;
  const signIn = (username: string, password = ADMIN.password) => portal.anonymous.signIn(username, password);
  const join = (by: Client, username: string, admin = false) =>
    by.ok('POST', `/teams/${team}/members`, { username, admin });
  async function expectRefused(requester: Client, approver: Client, why: RegExp) {
    const job = await ask({ ids: [1] }, requester);
    expect((await decide(approver, job)).body).toMatchObject({
      status: 403,
      detail: expect.stringMatching(why),
    });
    expect([await inbox(approver), await refunds()]).toEqual([expect.not.arrayContaining([job.id]), {}]);
  }

  beforeAll(async () => {
    lead = await portal.person('lead');
    ({ id: team } = await root.ok('POST', '/teams', { name: 'Finance' }));
    await root.ok('POST', '/grants', { team, model: SALE, rights: ['change', ...APPROVE] });
    await root.ok('POST', '/grants', { user: await idOf(lead), model: null, rights: ['manage-people'] });
    await join(root, 'lead', true);
  });

  test('is refused when they gave the right: by the team, by a grant, or through someone else', async () => {
    const [member, granted, far] = [
      await portal.person('member'),
      await portal.person('granted'),
      await portal.person('far'),
    ];
    await join(lead, 'member', true);
    await lead.ok('POST', '/grants', { user: await idOf(granted), model: SALE, rights: APPROVE });
    await join(member, 'far');
    for (const approver of [member, granted, far]) await expectRefused(lead, approver, /comes from lead/);

    const job = await ask({ ids: [1] });
    expect((await decide(member, job)).status).toBe(200);
    await job.ended();
  });

  test('is refused when they made the account, whichever of the two asks, and between two that they made', async () => {
    for (const username of ['left', 'right']) {
      await lead.ok('POST', '/users', { username, password: ADMIN.password });
      await join(root, username);
    }
    const [left, right] = [await signIn('left'), await signIn('right')];
    for (const [requester, approver] of [
      [lead, left],
      [left, lead],
      [left, right],
    ])
      await expectRefused(requester, approver, /could sign in/);
  });

  test('is refused when they set the password, also after it has been changed again', async () => {
    const id = await idOf(await portal.person('taken'));
    await join(root, 'taken');
    await lead.ok('PATCH', `/users/${id}`, { password: 'known to the lead' });
    await expectRefused(lead, await signIn('taken', 'known to the lead'), /could sign in/);
    await root.ok('PATCH', `/users/${id}`, { password: ADMIN.password });
    await expectRefused(lead, await signIn('taken'), /could sign in/);
  });
});
