import { afterEach, describe, expect, test } from 'vitest';
import { teal } from '../support/command.js';
import { Portal } from '../support/portal.js';
import { RolloutProject } from '../support/rollout-project.js';

const column = (name, type = 'text') => `{ name: '${name}', type: '${type}', nullable: true }`;
const table = (name, columns, more = '') =>
  `m.createTable('${name}', { columns: [{ name: 'id', type: 'integer' }, ${columns}], primaryKey: { name: '${name}_pkey', columns: ['id'] }, ${more} })`;
const TABLES = [
  table('book', [column('name'), column('note'), column('price', 'integer')]),
  table(
    'review',
    [column('book_id', 'integer'), column('words')],
    `constraints: [{ name: 'review_book', foreignKey: ['book_id'], references: { table: 'book', columns: ['id'] }, onDelete: 'CASCADE' }]`,
  ),
].join();
const TO_CENTS = `m.renameColumn('book', 'price', 'cents'),
  m.alterColumn('book', 'cents', { type: 'bigint' }, { up: 'cents * 100', down: 'cents / 100' })`;

let project: RolloutProject;
let portal: Portal;
let admin;
let count: number;

const env = () => ({
  TEAL_SECRET: 'the key that stays outside the database',
  TEAL_QUIET_PERIOD_MS: '0',
  DATABASE_URL: project.db.url,
  ...project.direct,
});
const run = (line: string) => teal(line.split(' '), { cwd: project.folder, env: env() });

async function ok(line: string) {
  const result = await run(line);
  expect(result.code, result.stdout + result.stderr).toBe(0);
  return result;
}

async function serve(config?: string) {
  await portal?.stop();
  portal = await Portal.start({ cwd: project.folder, env: env(), config });
  admin = await portal.admin();
}

async function migrate(operations: string, command = 'migration apply') {
  project.write(`000${++count}_step`, operations);
  await ok(command);
}

/** Book 1 has been added and changed, under the first names. */
async function begin() {
  count = 1;
  project = await RolloutProject.create(TABLES, 'SELECT');
  // The first migration ran with a key of its own.
  await project.db.rows('TRUNCATE teal.audit_entry, teal.audit_voucher');
  await serve();
  await admin.model('public.book').add({ id: 1, name: 'Emma', note: 'Signed', price: 8 });
  await admin.model('public.book').change(1, { name: 'Persuasion' });
}

const forgetReshaped = () => project.db.rows(`UPDATE teal.rollout SET plan = plan::jsonb - 'reshaped'`);
const log = async () =>
  JSON.stringify(
    await project.db.rows(`SELECT * FROM teal.audit_entry WHERE schema_name = 'public' ORDER BY id`),
  );
const changes = async (key: string, client = admin) =>
  (await client.model(key).history(1)).map((entry) => entry.changes);
const revert = (key: string, { id }) =>
  admin.ok('POST', `${admin.model(key).path}/rows/1/history/${id}/revert`, {});

afterEach(async () => {
  await portal.stop();
  await project.db.drop();
});

describe.each([
  ['plans that say what they rename', () => undefined],
  ['stored plans that do not', forgetReshaped],
])('with %s', (_, age) => {
  test('a chain of renames, a reused name and a renamed table are followed', async () => {
    await begin();
    await migrate(`m.renameColumn('book', 'name', 'title')`);
    await migrate(`m.renameTable('book', 'volume'), m.renameColumn('volume', 'title', 'heading')`);
    await migrate(
      `m.addColumn('volume', ${column('name')}), ${table('book', column('name')).replace('book_pkey', 'new_book_pkey')}`,
    );
    await age();
    await serve();
    const stored = await log();
    expect(await changes('public.volume')).toEqual([
      { heading: { from: 'Emma', to: 'Persuasion' } },
      expect.objectContaining({ heading: { from: null, to: 'Emma' } }),
    ]);
    for (const query of ['q=Emma', 'model=public.volume&field=heading', 'model=public.volume&row=1'])
      expect((await admin.ok('GET', `/sites/admin/audit?${query}`)).entries).toMatchObject([
        { model: 'public.volume' },
        { model: 'public.volume' },
      ]);
    expect((await admin.ok('GET', '/sites/admin/audit?model=public.book')).entries).toEqual([]);
    expect(await log()).toBe(stored);

    await revert('public.volume', (await admin.model('public.volume').history(1))[0]);
    expect(await project.db.rows('SELECT heading, name FROM volume')).toEqual([
      { heading: 'Emma', name: null },
    ]);
    await admin.model('public.volume').change(1, { name: 'Newcomer' });
    await admin.model('public.book').add({ id: 1, name: 'Namesake' });
    expect(await changes('public.book')).toHaveLength(1);

    const { stderr } = await ok('audit erase volume 1 --fields name --yes');
    expect(stderr).toContain('under "name", a former name of "heading"');
    expect(await log()).toMatch(/"name":"Emma"/);
    expect(await log()).not.toMatch(/Newcomer/);
    await ok('audit erase volume 1 --fields heading --yes');
    expect(await log()).not.toMatch(/Emma|Persuasion/);
    expect(await log()).toMatch(/Signed.*Namesake/);
    expect((await admin.model('public.volume').history(1)).at(-1).erased).toEqual(['heading']);
    await ok('audit erase volume 1 --yes');
    expect(await log()).not.toMatch(/Signed/);
    expect(await log()).toMatch(/Namesake/);
    await ok('audit verify');
  });

  test('values that were converted or dropped are shown under no other column, and can be erased', async () => {
    await begin();
    await migrate(`${TO_CENTS}, m.removeColumn('book', 'note')`);
    await migrate(`m.renameColumn('book', 'name', 'note')`);
    await age();
    await serve();
    expect((await changes('public.book'))[1]).toEqual({
      id: { from: null, to: 1 },
      note: { from: null, to: 'Emma' },
    });
    await ok('audit erase book 1 --fields cents,note --yes');
    expect(await log()).not.toMatch(/"price":|Signed|Emma/);
    await ok('audit verify');
  });
});

test('a running portal follows a rollout, and erasure takes either name at each stage', async () => {
  await begin();
  await migrate(`m.renameColumn('book', 'name', 'title')`, 'rollout start');
  for (const name of ['name', 'title'])
    expect((await run(`audit erase book 1 --fields ${name}`)).stdout).toContain('from 2 entries');
  expect((await changes('public.book'))[0]).toEqual({ name: { from: 'Emma', to: 'Persuasion' } });
  await ok('rollout finish --force');
  await expect
    .poll(async () => (await changes('public.book').catch(() => []))[0])
    .toEqual({ title: { from: 'Emma', to: 'Persuasion' } });
  await admin.model('public.book').change(1, { title: 'Sanditon' });
  expect((await ok('audit erase book 1 --fields name --yes')).stderr).toBe('');
  expect(await log()).not.toMatch(/Emma|Persuasion|Sanditon/);
  await ok('audit verify');
});

test('what green wrote in an aborted rollout, and what was written before a revert, goes by the old name', async () => {
  await begin();
  await migrate(`m.renameColumn('book', 'name', 'title')`, 'rollout start');
  const config = (models) =>
    `import { defineAdmin } from 'teal-admin'; export default { models: [${models}] };`;
  await serve(config(`defineAdmin('book', { listDisplay: ['title'] })`));
  await admin.model('public.book').change(1, { title: 'Sanditon' });
  await ok('rollout abort --force');
  await ok('migration apply');
  await serve(config(''));
  await admin.model('public.book').change(1, { title: 'Watsons' });
  await ok('migration revert');
  await serve();
  expect((await changes('public.book')).map(({ name }) => name.to)).toEqual([
    'Watsons',
    'Sanditon',
    'Persuasion',
    'Emma',
  ]);
});

test("earlier values fall under today's field rules and secrecy, also where a rename is written by hand", async () => {
  await begin();
  await migrate(`m.renameColumn('book', 'note', 'password'), m.separateDatabaseAndState({
    databaseOperations: [m.runSql('ALTER TABLE book RENAME name TO title', { phase: 'contract' })],
    stateOperations: [] })`);
  await migrate(`m.separateDatabaseAndState({ stateOperations: [m.renameColumn('book', 'name', 'title')] })`);
  await serve();
  expect((await changes('public.book'))[1]).toMatchObject({
    title: { to: 'Emma' },
    password: { from: null, to: null, secret: true },
  });
  const clerk = await portal.person('clerk');
  const { user } = await clerk.ok('GET', '/session');
  await admin.ok('POST', '/grants', {
    user: user.id,
    model: 'public.book',
    rights: ['view'],
    hidden: ['title'],
  });
  expect(JSON.stringify(await clerk.model('public.book').history(1))).not.toMatch(/Emma|Persuasion|Signed/);
  expect(await changes('public.book', clerk)).toMatchObject([{ price: { to: 8 } }]);
  for (const word of ['Emma', 'Signed'])
    expect((await clerk.ok('GET', `/sites/admin/audit?q=${word}`)).entries).toEqual([]);
});

test('a row that was deleted before the renames is restored and erased with its dependants', async () => {
  await begin();
  await project.db.rows(`INSERT INTO review VALUES (1, 1, 'Lovely')`);
  await admin.model('public.book').delete(1);
  await migrate(`m.renameColumn('review', 'book_id', 'volume_id'), m.renameColumn('book', 'name', 'title')`);
  await migrate(`m.renameTable('book', 'volume'), m.renameTable('review', 'opinion')`);
  await serve();
  await revert('public.volume', (await admin.model('public.volume').history(1))[0]);
  expect(await project.db.rows('SELECT title, words FROM volume v JOIN opinion ON volume_id = v.id')).toEqual(
    [{ title: 'Persuasion', words: 'Lovely' }],
  );
  await ok('audit erase volume 1 --dependants --yes');
  expect(
    await project.db.value(
      `SELECT count(*)::int FROM teal.audit_entry e WHERE table_name = 'review' AND e::text ~ 'Lovely'`,
    ),
  ).toBe(0);
  await admin.model('public.volume').change(1, { title: 'Sanditon' });
  expect((await ok('audit erase public.book 1 --fields name --yes')).stderr).toContain(
    'renamed to public.volume',
  );
  expect(await log()).not.toMatch(/Emma|Persuasion|Sanditon/);
  await ok('audit verify');
});

test('erasure names the values that a rename or drop outside Teal has left, and takes their old names', async () => {
  await begin();
  await project.db.rows('ALTER TABLE book RENAME name TO title; ALTER TABLE book DROP note');
  const { stdout, stderr } = await ok('audit erase book 1 --fields title --yes --json');
  expect(JSON.parse(stdout).sources[0].left).toEqual([
    { column: 'name', now: null },
    { column: 'note', now: null },
  ]);
  expect(stderr).toContain('Add name to --fields');
  expect(await run('audit erase book 1 --fields nmae --yes')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('no field "nmae"'),
  });
  for (let times = 0; times < 2; times++)
    expect((await ok('audit erase book 1 --fields name,note --yes')).stderr).toBe('');
  expect(await log()).not.toMatch(/Emma|Persuasion|Signed/);
  await ok('audit verify');
});
