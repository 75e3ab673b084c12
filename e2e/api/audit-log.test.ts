import type { LogEntry } from '@teal/contracts';
import { logEntries } from 'teal-admin';
import { beforeAll, expect, test } from 'vitest';
import type { Client } from '../support/client.js';
import { teal } from '../support/command.js';
import { JobClient } from '../support/jobs.js';
import { usePortal } from '../support/use-portal.js';

const env = { TEAL_SECRET: 'the key that stays outside the database' };
const it = usePortal(
  `CREATE TABLE client (id int PRIMARY KEY, name text, region text, card text, note text);
   CREATE TABLE memo (id int PRIMARY KEY, title text);
   INSERT INTO client SELECT n, 'Client ' || n, CASE WHEN n <= 10 THEN 'north' ELSE 'south' END FROM generate_series(1, 20) n;
   INSERT INTO memo VALUES (1, 'First')`,
  {
    env,
    config: `import { defineAdmin, defineConfig } from 'teal-admin';
      export default defineConfig({ models: [defineAdmin('memo', {
        responseChange: async ({ transaction, id }) => {
          const earlier = await transaction.logEntries({ table: 'public.memo', rowId: id });
          await transaction.log('memo', id, 'Revision ' + (earlier.length + 1) + '.');
        },
      })] });`,
  },
);

let support: Client;
const search = (client: Client, parameters: Record<string, string> = {}) =>
  client.send('GET', `/sites/admin/audit?${new URLSearchParams(parameters)}`);
const found = async (client: Client, parameters: Record<string, string> = {}): Promise<string[]> =>
  (await search(client, parameters)).body.entries.map(({ action, rowId }: LogEntry) => `${action} ${rowId}`);
const download = async (client: Client, query: string) =>
  (await fetch(`${client.url}api/v1/sites/admin/audit/export?${query}`, { headers: client.headers })).text();

async function personWith(name: string, grant: object): Promise<Client> {
  const client = await it.portal.person(name);
  await it.admin.ok('POST', '/grants', { user: (await client.ok('GET', '/session')).user.id, ...grant });
  return client;
}

beforeAll(async () => {
  support = await personWith('support', {
    model: 'public.client',
    rights: ['change'],
    rows: 'region = "north"',
    hidden: ['card'],
  });
  const clients = it.admin.model('public.client');
  await clients.change(1, { note: '=1+1 "Quoted" 100%', card: 'MARKER one' });
  await clients.change(1, { card: 'MARKER two' });
  await clients.change(11, { note: 'MARKER south' });
  await support.model('public.client').change(2, { name: 'MARKER moved' });
  await clients.change(2, { region: 'south' });
  await clients.change(3, { note: 'Leaving', card: 'MARKER three' });
  await clients.delete(3);
  await clients.change(12, { name: 'MARKER former' });
  await clients.delete(12);
  await clients.add({ id: 12, name: 'Successor', region: 'north' });
  await clients.change(4, { note: 'MARKER deleted elsewhere' });
  await it.db.rows('DELETE FROM client WHERE id = 4');
});

test('an entry has who, when, from where, and before and after', async () => {
  const { entries } = (await search(it.admin, { model: 'public.client', row: '2', user: 'SUPPORT' })).body;
  expect(entries).toMatchObject([
    {
      user: 'support',
      address: '127.0.0.1',
      action: 'change',
      rowLabel: 'MARKER moved',
      changes: { name: { from: 'Client 2', to: 'MARKER moved' } },
    },
  ]);
  expect(Math.abs(Date.parse(entries[0].at) - Date.now())).toBeLessThan(60_000);
});

test("the log and history show only a reader's rows and fields, as each row is now or was when deleted", async () => {
  expect(await found(support)).toEqual(['add 12', 'delete 3', 'change 3', 'change 1']);
  const clients = support.model('public.client');
  const answers = [
    await search(support),
    await support.send('GET', '/sites/admin/recent-actions'),
    await download(support, 'format=jsonl'),
    ...(await Promise.all([1, 3, 12].map((id) => clients.get(`rows/${id}/history`)))),
  ];
  expect(JSON.stringify(answers)).not.toMatch(/MARKER|card|127\.0\.0\.1/);
  expect(await clients.get('rows/3/history')).toMatchObject({
    deleted: true,
    label: 'Client 3',
    entries: [{ action: 'delete' }, { action: 'change' }],
  });
  for (const id of [2, 4, 11]) expect((await clients.attempt(`rows/${id}/history`)).status).toBe(404);
  expect(await it.admin.model('public.client').history(12)).toHaveLength(3);
});

test('a search matches only what the reader sees', async () => {
  expect(await found(it.admin, { q: 'marker' })).toHaveLength(10);
  expect(await found(support, { q: 'marker' })).toEqual([]);
  for (const client of [it.admin, support]) {
    expect(await found(client, { q: 'root quoted" 100%' })).toEqual(['change 1']);
    expect(await found(client, { q: '"root quoted"' })).toEqual([]);
    expect(await found(client, { q: 'region', model: 'public.client' })).toEqual([]);
  }
  expect(await found(it.admin, { model: 'public.client', field: 'card', action: 'change' })).toEqual([
    'change 3',
    'change 1',
    'change 1',
  ]);
  const [hidden, unknown] = await Promise.all(
    ['card', 'cord'].map((field) => search(support, { model: 'public.client', field })),
  );
  expect(hidden?.body.detail).toBe(unknown?.body.detail.replace('cord', 'card'));
  expect((await search(support, { model: 'public.memo' })).status).toBe(403);
  expect(await found(it.admin, { until: '2020-01-01' })).toEqual([]);
});

test.each([
  { row: '1' },
  { from: 'yesterday' },
  { from: '0000-01-01' },
  { job: '7' },
  { q: 'a\0' },
  { action: 'eat' },
  { colour: 'red' },
])('the filter %j is refused', async (filter) =>
  expect((await search(it.admin, filter as never)).status).toBe(400),
);

test('pages give each entry once, across gaps in the ids and rows that the reader cannot see', async () => {
  await it.db.rows('ALTER TABLE teal.audit_entry ALTER id RESTART 500000');
  const job = await JobClient.start(it.admin, 'public.client', 'update', {
    selection: { filter: {} },
    params: { values: { note: 'Bulk' } },
  });
  await job.ended();
  expect(await found(it.admin, { job: job.id })).toHaveLength(18);
  for (const client of [it.admin, support]) {
    const paged: LogEntry[] = [];
    for (let cursor: string | null = ''; cursor !== null;) {
      const { body } = await search(client, { limit: '3', ...(cursor && { cursor }) });
      paged.push(...body.entries);
      cursor = body.next;
    }
    expect(paged).toEqual((await search(client)).body.entries);
  }
  expect(await found(support)).toHaveLength(12);
});

test("exports are recorded by every path, and Teal's own entries are for auditors", async () => {
  const { path } = it.admin.model('public.client');
  await (await fetch(`${it.portal.url}api/v1${path}/export?q=MARKER`, { headers: it.admin.headers })).text();
  const { job } = await it.admin.ok('POST', `${path}/exports?format=jsonl`);
  expect((await teal(['export', 'memo', '--database', it.db.url], { env })).code).toBe(0);
  expect(await download(it.admin, 'q=Quoted')).toContain('""Quoted');
  expect((await search(it.admin, { action: 'export', limit: '4' })).body.entries).toMatchObject([
    { rowLabel: 'Audit log' },
    { rowLabel: 'Memos', user: 'command line' },
    { job, changes: { format: { to: 'jsonl' } } },
    {
      rowLabel: 'Clients',
      changes: { table: { to: 'public.client' }, query: { to: expect.stringContaining('MARKER') } },
    },
  ]);

  const auditor = await personWith('auditor', { model: null, rights: ['view-audit'] });
  const seen = (await search(auditor)).body;
  expect(new Set(seen.entries.map(({ table }: LogEntry) => table))).toContain('teal.model_grant');
  expect(JSON.stringify(seen)).not.toContain('MARKER');
  expect((await auditor.ok('GET', '/audit/checkpoints')).checkpoints).toEqual([
    expect.stringMatching(/^teal-audit:default:/),
  ]);
  expect((await support.send('GET', '/audit/checkpoints')).status).toBe(403);
  expect((await search(support, { model: 'teal' })).status).toBe(403);
});

test('code reads the log, and puts its own messages into it', async () => {
  const memos = it.admin.model('public.memo');
  await memos.change(1, { title: 'Second' });
  await memos.change(1, {});
  expect(await memos.history(1)).toMatchObject([
    { message: 'Revision 2.', changes: {} },
    { message: 'Revision 1.', changes: { title: { to: 'Second' } } },
  ]);
  expect(await logEntries(it.db.client, { table: 'public.client', rowId: 3 })).toMatchObject([
    { action: 'delete', message: 'Deleted.', rowLabel: 'Client 3', before: { note: 'Leaving' } },
    { action: 'change', message: 'Changed card and note.', user: { username: 'root' } },
  ]);
});
