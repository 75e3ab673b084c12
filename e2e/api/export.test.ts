import ExcelJS from 'exceljs';
import { describe, expect, test } from 'vitest';
import { JobClient } from '../support/jobs.js';
import { exported, ImportClient, requestExport, startExport } from '../support/transfer.js';
import { usePortal } from '../support/use-portal.js';

const SQL = `
  CREATE TABLE team (id int PRIMARY KEY, name text);
  CREATE TABLE member (id int PRIMARY KEY, name text, team_id int REFERENCES team, owner text, password text, bio text, paid numeric);
  INSERT INTO team VALUES (1, 'Red'), (2, 'Hidden');
  INSERT INTO member VALUES (1, 'Ann', 1, 'ann', 'hunter2', repeat('long ', 100), -1.50), (2, '=Bob', 2, 'ann', 'hunter2', '', NULL),
    (3, 'Cy', NULL, 'cy', NULL, NULL, 3), (4, 'Closed', 1, 'ann', NULL, NULL, 4);
  CREATE TABLE event (id int PRIMARY KEY, note text);
  INSERT INTO event SELECT n, md5(n::text) FROM generate_series(1, 50001) n;
  CREATE TABLE essay (id int PRIMARY KEY, body text);
  INSERT INTO essay VALUES (1, repeat('x', 32768));`;

const CONFIG = `
  import { defineAdmin, defineConfig, display } from 'teal-admin';
  export default defineConfig({ models: [
    defineAdmin('public.team', { getQueryset: ({ user }) => (user.superuser ? {} : { id__exact: 1 }) }),
    defineAdmin('public.essay', { listDisplay: [display((row) => row.title.length, { name: 'faulty' })] }),
    defineAdmin('public.member', {
      listDisplay: ['name', 'team', 'bio', display((row) => String(row.name).length, { description: 'Letters', type: 'integer' })],
      searchFields: ['name'],
      getQueryset: ({ user }) => (user.superuser ? {} : { owner__exact: user.username }),
      hasViewPermission: ({ user, row }) => user.superuser || row?.name !== 'Closed',
    }),
  ] });`;

const lines = async (file: Promise<Buffer>) =>
  String(await file)
    .trimEnd()
    .split('\n');

describe('in separate services', () => {
  const it = usePortal(SQL, { config: CONFIG, split: true });

  test('the file has the filters and order of the list, whole values, and no secret', async () => {
    const response = await requestExport(it.admin, 'public.member', {
      owner__exact: 'ann',
      where: 'id < 4',
      o: 'id',
      limit: '1',
    });
    expect(response.headers.get('content-type')).toBe('text/csv; charset=utf-8');
    expect(response.headers.get('content-disposition')).toMatch(
      /^attachment; filename="members-[\d-]+\.csv"/,
    );
    expect(String(Buffer.from(await response.arrayBuffer()))).toBe(
      `\uFEFFid,name,team_id,owner,bio,paid\n1,Ann,1,ann,"${'long '.repeat(100)}",-1.50\n2,'=Bob,2,ann,"",\n`,
    );
  });

  test('columns can be paths, or those that the list shows', async () => {
    const paths = [
      ['columns', 'name'],
      ['columns', 'team.name'],
      ['q', 'ann'],
      ['format', 'jsonl'],
    ] as [string, string][];
    expect(await lines(exported(it.admin, 'public.member', paths))).toEqual([
      '{"name":"Ann","team.name":"Red"}',
    ]);
    expect(
      JSON.parse(
        String(await exported(it.admin, 'public.member', { values: 'shown', q: 'ann', format: 'jsonl' })),
      ),
    ).toEqual({
      ...{ Name: 'Ann', Team: 'Red', Bio: 'long '.repeat(100), Letters: 3 },
    });
  });

  test('a person gets only the rows, links and fields that they may see', async () => {
    const ann = await it.portal.person('ann', { 'public.member': ['view'], 'public.team': ['view'] });
    const columns = [
      ['columns', 'id'],
      ['columns', 'team.name'],
      ['bom', 'false'],
    ] as [string, string][];
    expect(await lines(exported(ann, 'public.member', columns))).toEqual(['id,team.name', '2,', '1,Red']);
    const cy = await it.portal.person('cy', { 'public.member': ['view'] });
    for (const path of ['password', 'team.name'])
      expect((await requestExport(cy, 'public.member', { columns: path })).status).toBe(400);
    expect((await requestExport(cy, 'public.team')).status).toBe(403);
  });

  test.each([{ format: 'pdf' }, { nothing__exact: '1' }, { id__exact: 'x' }])(
    '%j is refused before a job starts',
    async (query) => {
      const path = `${it.admin.model('public.event').path}/exports?${new URLSearchParams(query)}`;
      expect((await it.admin.send('POST', path)).status).toBe(400);
    },
  );

  test('what XLSX cannot hold is refused, by a request and by a job', async () => {
    const response = await requestExport(it.admin, 'public.essay', { format: 'xlsx' });
    const reason = expect.stringContaining('"body" has 32,768 characters in cell B2');
    expect(await response.json()).toMatchObject({ status: 409, detail: reason });
    const job = await startExport(it.admin, 'public.essay', { format: 'xlsx' });
    expect(await job.ended()).toMatchObject({ state: 'failed', error: reason, file: null });
  });

  test('an export whose column keeps throwing stops after a few tries', async () => {
    const job = await startExport(it.admin, 'public.essay', { values: 'shown' });
    expect(await job.ended()).toMatchObject({ state: 'failed', file: null });
    expect(await it.db.value('SELECT tries FROM teal.job WHERE id = $1', [job.id])).toBe(6);
  });

  test('a long list takes a job, whose file is for its owner while they have the right, until it expires', async () => {
    const owner = await it.portal.person('owner', { 'public.event': ['view'] });
    expect(await (await requestExport(owner, 'public.event')).json()).toMatchObject({
      status: 409,
      tooLarge: true,
    });
    const job = await startExport(owner, 'public.event', { o: 'note' });
    expect(await job.ended()).toMatchObject({ state: 'done', done: 50_001, total: 50_001 });
    const expected = await it.db.value(
      `SELECT string_agg(id || ',' || note || E'\\n', '' ORDER BY note) FROM event`,
    );
    expect((await (await job.download()).text()) === `id,note\n${expected}`).toBe(true);
    expect((await new JobClient(it.admin, job.id).download()).status).toBe(403);

    const { id } = (await owner.ok('GET', '/session')).user;
    await it.admin.ok('PATCH', `/users/${id}/grants`, { grants: { 'public.event': [] } });
    expect((await job.download()).status).toBe(403);
    await it.db.rows('UPDATE teal.job SET file_expires_at = now()');
    expect((await job.download()).status).toBe(404);
  });

  test('a workbook goes back in through the gateway and a separate worker', async () => {
    const file = await exported(it.admin, 'public.event', { format: 'xlsx', id__lte: '9000' });
    const { counts } = await (await ImportClient.upload(it.admin, 'public.event', file)).run();
    expect(counts).toEqual({ added: 0, changed: 0, unchanged: 9000, refused: 0 });
  });

  test("a job's workbook opens in another library", async () => {
    const job = await startExport(it.admin, 'public.event', { format: 'xlsx', id__lte: '12000' });
    await job.ended();
    const [sheet] = (await new ExcelJS.Workbook().xlsx.load(await (await job.download()).arrayBuffer()))
      .worksheets;
    expect([sheet!.name, sheet!.rowCount]).toEqual(['Events', 12_001]);
    expect(sheet!.getRow(12_001).values).toEqual([undefined, 1, 'c4ca4238a0b923820dcc509a6f75849b']);
  });
});

describe('with --read-only', () => {
  const it = usePortal(SQL, { args: ['--read-only'] });

  test('a job exports, and nothing is written to the database', async () => {
    const job = await startExport(it.admin, 'public.team');
    await job.ended();
    expect(await (await job.download()).text()).toBe('id,name\n2,Hidden\n1,Red\n');
    expect(await it.db.value(`SELECT to_regnamespace('teal')`)).toBeNull();
  });
});
