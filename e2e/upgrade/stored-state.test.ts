// Later versions must keep this passing. Add to it, and leave the fixtures as their releases wrote them.
import { MIGRATIONS } from '@teal/platform';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { JobClient } from '../support/jobs.js';
import { totp, Visitor } from '../support/sign-in.js';
import { bearer, fixtureNames, openFixture } from './support/fixture.js';

const PRODUCT = 'shop.product';
const SUPPLIER = 'shop.supplier';

/** The tables that a fixture may leave empty, and why. */
const EMPTY = {
  'teal.process': 'it describes running processes, and a fixture has none',
  'teal_jobs.dedup': 'Teal does not deduplicate jobs',
  'teal_jobs.dedup_next': 'Teal does not deduplicate jobs',
  'teal_jobs.job_dependency': 'Teal uses no flows',
  'teal_jobs.job_log': "Teal writes nothing to BullMQ's logs",
  'teal_jobs.metrics': "Teal leaves BullMQ's metrics off",
  'teal_jobs.rate_limit': 'rates are limited in teal.job',
  'teal_jobs.relay_inbox': 'Teal uses no relay',
  'teal_jobs.relay_node': 'Teal uses no relay',
  'teal_jobs.relay_retained': 'Teal uses no relay',
  'teal_jobs.relay_subscription': 'Teal uses no relay',
};

async function emptyTables(db): Promise<string[]> {
  const empty = [];
  const tables = `SELECT format('%I.%I', schemaname, tablename) AS name FROM pg_tables WHERE schemaname IN ('teal', 'teal_jobs')`;
  for (const { name } of await db.rows(tables))
    if (!(await db.value(`SELECT EXISTS (TABLE ${name})`))) empty.push(name);
  return empty;
}

function useFixture(name, age, beforeStart = async (db) => void db) {
  const it = {
    signIn: (username) => it.portal.anonymous.signIn(username, it.facts.password),
    job: (key) => new JobClient(it.root, it.facts.jobs[key]),
    column: (name, ids) =>
      it.db.value(`SELECT array_agg(${name}::text ORDER BY id) FROM product WHERE id = ANY($1)`, [ids]),
    async expectResumed() {
      expect(await it.job('paused').read()).toMatchObject({ state: 'paused', total: 8 });
      expect(new Set(await it.column('stock', [1, 8]))).toEqual(new Set(['1', '0']));
      await it.job('paused').limit(null);
      await it.job('paused').step('resume');
      expect(await it.job('paused').ended()).toMatchObject({ state: 'done', done: 8, failed: 0 });
      expect(await it.column('stock', [1, 2, 3, 4, 5, 6, 7, 8])).toEqual(Array(8).fill('1'));
    },
    async expectVerified() {
      const report = await it.installation.ok(
        'audit',
        'verify',
        '--checkpoint',
        it.facts.checkpoints.join('\n'),
      );
      expect(report.match(/The audit log verifies/g)).toHaveLength(2);
      expect(report).toContain('Erasure has rewritten entries');
    },
  };
  beforeAll(async () => {
    Object.assign(it, await openFixture(name, age));
    it.db = it.installation.databases.default;
    await beforeStart(it.db);
    it.portal = await it.installation.serve();
    it.root = await it.signIn('root');
  });
  afterAll(async () => {
    await it.portal?.stop();
    await it.installation?.remove();
  });
  return it;
}

const status = async (client) => (await client.model(PRODUCT).attempt('rows')).status;

test('there is a fixture', () => expect(fixtureNames()).not.toEqual([]));

describe.each(fixtureNames())('the state that %s stored', (name) => {
  let empty;
  const it = useFixture(name, '5 minutes', async (db) => void (empty = await emptyTables(db)));

  test('has rows in every table', () => {
    expect(empty.filter((table) => !(table in EMPTY))).toEqual([]);
  });

  test('is brought up to date in each source', async () => {
    for (const db of Object.values(it.installation.databases))
      expect(await db.value('SELECT max(version) FROM teal.migration')).toBe(MIGRATIONS.length);
  });

  test('a session goes on, with its preferences, and someone who was switched off stays out', async () => {
    const editor = new Visitor(it.portal.url, new Map(Object.entries(it.facts.cookies)));
    expect(await editor.ok('GET', '/session')).toMatchObject({
      user: { username: 'editor' },
      preferences: { language: 'de', timeZone: 'Europe/Berlin' },
    });
    const leaver = { username: 'leaver', password: it.facts.password };
    expect((await it.portal.anonymous.send('POST', '/session', leaver)).status).toBe(401);
  });

  test("the second factor is asked for, and takes the app's code or a recovery code", async () => {
    const { secret, recoveryCodes } = it.facts.secondFactor;
    for (const code of [() => totp(secret), () => recoveryCodes[0]]) {
      const auditor = new Visitor(it.portal.url);
      const credentials = { username: 'auditor', password: it.facts.password };
      expect(await auditor.ok('POST', '/session', credentials)).toMatchObject({ user: null, awaits: 'code' });
      await auditor.ok('POST', '/session/second-factor', { code: code() });
      expect((await auditor.ok('GET', '/sites/admin/audit?model=teal')).entries).not.toEqual([]);
      expect(await status(auditor)).toBe(403);
    }
  });

  test("the provider's subject leads to its account, and its group to its team", async () => {
    it.installation.provider.people.set('reader', { groups: ['readers'] });
    const reader = new Visitor(it.portal.url);
    expect(await it.installation.signInByProvider(reader, 'reader')).toMatchObject({
      username: 'reader@example.com',
    });
    expect(await status(reader)).toBe(200);
  });

  test('tokens keep their scopes, and a revoked one stays revoked', async () => {
    const [whole, scoped, revoked] = ['whole', 'scoped', 'revoked'].map((key) =>
      bearer(it.portal, it.facts.tokens[key]),
    );
    expect([await status(whole), await status(scoped), await status(revoked)]).toEqual([200, 200, 401]);
    expect((await scoped.model(PRODUCT).change(4, { region: 'south' })).status).toBe(403);
    expect((await scoped.model(SUPPLIER).attempt('rows')).status).toBe(403);
  });

  test("a team's row and field rules hold", async () => {
    const editor = await it.signIn('editor');
    const products = editor.model(PRODUCT);
    expect(await products.ids({ o: 'id' })).toEqual(['1', '2', '3', '4']);
    expect((await products.attempt('rows/5')).status).toBe(404);
    expect((await products.row(4)).values).not.toHaveProperty('cost');
    expect((await products.change(4, { price: '41.00' })).status).toBe(200);
    expect((await products.change(4, { name: 'Renamed' })).body.errors).toHaveProperty('name');
    expect((await products.delete(4)).status).toBe(403);
    expect((await editor.model(SUPPLIER).attempt('rows')).status).toBe(403);
  });

  test('saved views open, each for those who had it', async () => {
    const products = (await it.signIn('editor')).model(PRODUCT);
    const opened = {};
    for (const view of (await products.get('views')).views)
      opened[view.name] = await products.ids([...new URLSearchParams(view.query)]);
    expect(opened).toEqual({ Cheap: ['1', '2'], 'Dearest first': ['4', '3', '2', '1'] });
    expect((await (await it.signIn('approver')).model(PRODUCT).get('views')).views).toMatchObject([
      { name: 'Cheap' },
    ]);
  });

  test('a change is in the history, and can be reverted', async () => {
    const products = it.root.model(PRODUCT);
    const entry = (await products.history(1)).at(-1);
    expect(entry).toMatchObject({ user: 'editor', changes: { price: { from: '10.00', to: '11.50' } } });
    await it.root.ok('POST', `${products.path}/rows/1/history/${entry.id}/revert`, {});
    expect(await it.column('price', [1])).toEqual(['10.00']);
  });

  test('a deleted row comes back with its dependant, and an erased one stays erased', async () => {
    const suppliers = it.root.model(SUPPLIER);
    const [deletion] = await suppliers.history(2);
    await it.root.ok('POST', `${suppliers.path}/rows/2/history/${deletion.id}/revert`, {});
    expect(await it.column('"supplierId"', [9])).toEqual(['2']);
    const erased = await suppliers.history(3);
    expect(erased.at(-1)).toMatchObject({ action: 'delete', erased: expect.arrayContaining(['name']) });
    expect(JSON.stringify(erased)).not.toContain('Forgotten');
  });

  test('a repeated write gets its first answer', async () => {
    const again = await it.root
      .model(SUPPLIER)
      .add({ name: 'Added once' }, { 'idempotency-key': 'add-supplier' });
    expect(again).toMatchObject({ status: 201, body: { id: '4' } });
    expect(await it.db.value(`SELECT count(*)::int FROM supplier WHERE name = 'Added once'`)).toBe(1);
  });

  test('a saved file comes back, and an upload can still be saved', async () => {
    const products = it.root.model(PRODUCT);
    const text = async (id) => (await products.download({ id, field: 'manual' })).text();
    expect(await text('2')).toBe('The text of saved.txt');
    expect((await products.change(3, { manual: it.facts.unclaimedUpload })).status).toBe(200);
    expect(await text('3')).toBe('The text of unsaved.txt');
  });

  test('the paused job resumes, and handles each row once', () => it.expectResumed());

  test('the waiting job is approved, and runs', async () => {
    const approver = await it.signIn('approver');
    expect((await approver.ok('GET', '/approvals')).waiting).toMatchObject([{ id: it.facts.jobs.awaiting }]);
    await approver.ok('POST', `/approvals/${it.facts.jobs.awaiting}/approve`, {});
    expect(await it.job('awaiting').ended()).toMatchObject({ state: 'done', done: 2 });
    expect(await it.column('discount', [2, 3, 4])).toEqual(['0', '15', '15']);
  });

  test('finished jobs are undone, in each source', async () => {
    for (const key of ['finished', 'archive'])
      expect(await (await it.job(key).undo()).ended()).toMatchObject({ state: 'done', done: 2 });
    expect(await it.column('price', [5, 6])).toEqual(['50.00', '60.00']);
    expect(await it.installation.databases.archive.rows('SELECT DISTINCT shelf FROM box')).toEqual([
      { shelf: 'A' },
    ]);
  });

  test('a failed row is listed, and is retried', async () => {
    const job = it.job('partlyFailed');
    expect(await job.rows()).toMatchObject([{ id: '8', reason: expect.stringContaining('name') }]);
    await it.db.rows(`UPDATE product SET name = 'Product 7' WHERE id = 7`);
    await job.step('retry');
    expect(await job.ended()).toMatchObject({ state: 'done', done: 2, failed: 0 });
    expect(await it.column('name', [8])).toEqual(['Namesake']);
  });

  test("an export's file downloads", async () => {
    expect(await (await it.job('export').download()).text()).toBe(
      'name\nProduct 1\nProduct 2\nProduct 3\nProduct 4\n',
    );
  });

  test('an import keeps its report, and one that was only tried runs', async () => {
    const path = (key) => `${it.root.model(PRODUCT).path}/imports/${it.facts.imports[key]}`;
    const { rows } = await it.root.ok('GET', `${path('finished')}/rows`);
    expect(rows.map(({ outcome }) => outcome).sort()).toEqual(['added', 'refused']);
    const { job } = await it.root.ok('POST', `${path('tried')}/runs`, { dryRun: false });
    expect(await new JobClient(it.root, job).ended()).toMatchObject({ state: 'done', done: 1 });
    expect(await it.db.value(`SELECT price FROM product WHERE name = 'Tried'`)).toBe('200.00');
  });

  test('the migration files are whole, and the open rollout finishes and bars the old release', async () => {
    const { installation } = it;
    await installation.ok('migration', 'make', '--check');
    await installation.ok('migration', 'list', '--check');
    expect(JSON.parse(await installation.ok('rollout', 'status', '--json')).current).toMatchObject({
      state: 'expanded',
    });
    await installation.ok('rollout', 'finish');
    expect(await it.db.rows('SELECT * FROM supplier WHERE id = 1')).toEqual([
      { id: 1, name: 'Main supplier', phone: '555-0100' },
    ]);
    expect(await it.db.value('SELECT count(*)::int FROM teal.applied_migration')).toBe(3);
    expect(await it.db.value('SELECT teal.release_rules(NULL)::json')).toMatchObject({
      state: 'finished',
      bars: true,
    });
    await installation.ok('migration', 'list', '--check');
  });

  test('the audit log verifies against the checkpoints from before and after its erasure', () =>
    it.expectVerified());
});

describe.each(fixtureNames())('the state that %s stored, opened ten years later', (name) => {
  const it = useFixture(name, '10 years', async (db) => {
    // The queue's own times are not moved, as its ids hold them. Without a schedule, the first sweep is at once.
    await db.rows(`DELETE FROM teal_jobs.job WHERE queue = 'sweep'; DELETE FROM teal_jobs.scheduler`);
  });
  // Uploads are the last thing that a sweep clears.
  beforeAll(() => vi.waitUntil(() => it.db.value('SELECT NOT EXISTS (TABLE teal.upload)'), 60_000));

  test('what expires has gone', async () => {
    expect(await status(new Visitor(it.portal.url, new Map(Object.entries(it.facts.cookies))))).toBe(401);
    expect(await status(bearer(it.portal, it.facts.tokens.scoped))).toBe(401);
    expect((await it.root.send('GET', `/jobs/${it.facts.jobs.finished}`)).status).toBe(404);
    expect(await it.job('awaiting').read()).toMatchObject({ state: 'cancelled' });
  });

  test('tokens without an expiry, saved files, the paused job and the audit log last', async () => {
    expect(await status(bearer(it.portal, it.facts.tokens.whole))).toBe(200);
    const file = await it.root.model(PRODUCT).download({ id: '2', field: 'manual' });
    expect(await file.text()).toBe('The text of saved.txt');
    await it.expectResumed();
    await it.expectVerified();
  });
});
