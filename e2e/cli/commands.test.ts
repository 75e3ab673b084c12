import { once } from 'node:events';
import { createServer } from 'node:net';
import { freePort } from '@teal/platform';
import { TestDatabase } from '@teal/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Client } from '../support/client.js';
import { teal } from '../support/command.js';
import { Portal } from '../support/portal.js';
import { writeProject } from '../support/project.js';

const SQL = `CREATE TABLE author (id int PRIMARY KEY, name text, password text);
  CREATE TABLE book (id int PRIMARY KEY, title text, author_id int REFERENCES author)`;

let db;
beforeAll(async () => (db = await TestDatabase.create(SQL)));
afterAll(() => db.drop());

const withConfig = (text, name = 'admin.config.ts') => ({
  cwd: writeProject({ [name]: text }),
  env: { DATABASE_URL: db.url },
});
const schemas = (database) => database.rows(`SELECT nspname FROM pg_namespace WHERE nspname LIKE 'teal%'`);

test('teal user and teal token work before any server has run', async () => {
  const fresh = await TestDatabase.create(SQL);
  const run = (args, input) => teal([...args, '--database', fresh.url], { input });
  const created = await run(
    ['user', 'create', 'ada', '--superuser', '--password-stdin'],
    '\uFEFFfirst password\r\n',
  );
  expect(created).toMatchObject({
    code: 0,
    stdout: 'Created the superuser "ada".\n',
    stderr: expect.stringContaining("Created Teal's own schemas"),
  });
  expect(await run(['user', 'create', 'robot'])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('no password yet'),
  });
  const { stdout } = await run(['token', 'create', 'robot']);
  expect(stdout).toMatch(/^teal_[\w-]{43}\n$/);

  expect(await run(['user', 'create', 'ADA'])).toMatchObject({
    code: 1,
    stderr: 'username: Someone already has this user name.\n',
  });
  expect(await run(['user', 'password', 'ada', '--password-stdin'], 'short')).toMatchObject({
    code: 1,
    stderr: 'password: Use at least 8 characters.\n',
  });
  expect(await run(['user', 'password', 'ada'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--password-stdin'),
  });
  expect(await run(['token', 'create', 'nobody'])).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('no user "nobody"'),
  });

  const portal = await Portal.start({ database: fresh.url });
  try {
    const robot = new Client(portal.url, { authorization: `Bearer ${stdout.trim()}` });
    expect((await robot.ok('GET', '/session')).user).toMatchObject({ username: 'robot', superuser: false });
    const ada = await portal.anonymous.signIn('ada', 'first password');
    expect((await run(['user', 'password', 'ada', '--password-stdin'], 'second password')).code).toBe(0);
    expect((await ada.ok('GET', '/session')).user).toBeNull();
    expect(
      (await (await portal.anonymous.signIn('ada', 'second password')).ok('GET', '/session')).user.superuser,
    ).toBe(true);
  } finally {
    await portal.stop();
    await fresh.drop();
  }
});

describe('teal check', () => {
  test('passes a sound set-up and creates nothing', async () => {
    expect(await teal(['check', '--database', db.url])).toEqual({
      code: 0,
      stdout: 'No errors found in 2 models.\n',
      stderr: '',
    });
    expect(await schemas(db)).toEqual([]);
  });

  test('reports every problem at once, each with its code, path and fix', async () => {
    const project = withConfig(`import { defineAdmin, defineConfig } from 'teal-admin';
      class Stray {}
      export default defineConfig({ siteHeder: 'x', models: [
        defineAdmin('book', { listDisplay: ['titel', 'author.nam', 'author.password'], list_filter: [], listPerPage: 0, ordering: ['-author'] }),
        defineAdmin('public.books'), defineAdmin('public.book'), defineAdmin(Stray), 'author',
        defineAdmin('author', { listDisplay: ['books.title'], name: 'writer' }),
      ] });`);
    const { code, stdout } = await teal(['check', '--json'], project);
    const { ok, problems } = JSON.parse(stdout);
    expect([code, ok]).toEqual([1, false]);
    expect(problems.map((each) => [each.path, each.code, each.message.split(/[;.] /).at(-1)]).sort()).toEqual(
      [
        ['models[0].listDisplay[0]', 'field.unknown', 'did you mean "title"?'],
        ['models[0].listDisplay[1]', 'field.unknown', 'did you mean "name"?'],
        ['models[0].listDisplay[2]', 'field.secret', 'name it in revealFields to show it.'],
        [
          'models[0].listPerPage',
          'option.type',
          'Give a whole number from 1 to 1000, or a function that returns one.',
        ],
        ['models[0].list_filter', 'option.unknown', 'did you mean "listFilter"?'],
        ['models[0].ordering[0]', 'field.misuse', 'name one of its fields, as in "author.name".'],
        ['models[1]', 'model.no-table', 'did you mean "public.book"?'],
        ['models[2]', 'model.twice', 'merge the two.'],
        ['models[3]', 'model.no-entity', 'add it there.'],
        ['models[4]', 'model.definition', 'Wrap the entity or table name in defineAdmin(…).'],
        ['models[5].listDisplay[0]', 'field.misuse', 'name a field that has one.'],
        ['siteHeder', 'option.unknown', 'did you mean "siteHeader"?'],
      ],
    );
    const served = await teal(['serve', '--port', '0'], project);
    expect([served.code, served.stderr.trim().split('\n').length]).toEqual([1, problems.length]);
    expect(await schemas(db)).toEqual([]);
  });

  test.each([
    [
      'saved on Windows',
      'admin.config.ts',
      `\uFEFFconst autoRegister: boolean = false;\r\nexport default { autoRegister, models: [{ target: 'book', options: {} }] };\r\n`,
    ],
    [
      'saved as UTF-16',
      'admin.config.ts',
      Buffer.from(
        `\uFEFFexport default { autoRegister: false, models: [{ target: 'book', options: {} }] };`,
        'utf16le',
      ),
    ],
    [
      'an .mts file',
      'teal.mts',
      `import { defineAdmin } from 'teal-admin';\nexport default await Promise.resolve({ autoRegister: !import.meta.url, models: [defineAdmin('book')] });`,
    ],
    [
      'an .mjs file',
      'teal.mjs',
      `export default { autoRegister: false, models: [{ target: 'book', options: {} }] };`,
    ],
    [
      'a .cjs file',
      'teal.cjs',
      `module.exports = { autoRegister: false, models: [{ target: 'book', options: {} }] };`,
    ],
  ])('reads a configuration that is %s', async (_, name, text) => {
    expect(await teal(['check', '--config', name], withConfig(text, name))).toEqual({
      code: 0,
      stdout: 'No errors found in 1 model.\n',
      stderr: '',
    });
  });
});

describe('a start that cannot work says why in one sentence', () => {
  async function expectSentence(args, options, pattern) {
    const { code, stdout, stderr } = await teal(['serve', '--port', '0', ...args], options);
    expect(stderr).toMatch(pattern);
    expect([code, stdout, stderr.split('\n').length]).toEqual([1, '', 2]);
    expect(stderr).not.toContain(new URL(db.url).password);
    expect(await schemas(db)).toEqual([]);
  }
  const changed = (parts) => Object.assign(new URL(db.url), parts).href;

  test('an unreachable database', async () =>
    expectSentence(
      ['--database', changed({ port: await freePort() })],
      {},
      /^Cannot reach PostgreSQL at .*ECONNREFUSED.*check that it is running/,
    ));
  test('a wrong password', () =>
    expectSentence(
      ['--database', changed({ password: 'wrong' })],
      {},
      /refused the password .*; check the user name and password/,
    ));
  test('an unknown database', () =>
    expectSentence(
      ['--database', changed({ pathname: 'absent' })],
      {},
      /no database "absent".*; check its name/,
    ));
  test('a malformed URL', () =>
    expectSentence(['--database', 'localhost:5432'], {}, /must look like postgres:\/\//));
  test('a missing privilege', async () =>
    expectSentence(
      ['--database', await db.role('GRANT SELECT ON book, author TO ROLE')],
      {},
      /GRANT CREATE ON DATABASE .*, or start with --read-only/,
    ));
  test('a bad setting', () =>
    expectSentence([], { env: { TEAL_POOL_SIZE: 'lots' } }, /^TEAL_POOL_SIZE must be a whole number/));
  test('an unreachable Redis', async () =>
    expectSentence(
      ['--database', db.url],
      { env: { REDIS_URL: `redis://127.0.0.1:${await freePort()}` } },
      /^Cannot reach Redis .*check REDIS_URL/,
    ));
  test('--only without a secret', () =>
    expectSentence(['--database', db.url, '--only', 'query'], {}, /^--only needs TEAL_SECRET/));
  test('a gateway that does not know its services', () =>
    expectSentence(
      ['--database', db.url, '--only', 'gateway'],
      { env: { TEAL_SECRET: 'x'.repeat(32) } },
      /set TEAL_REGISTRY_URL/,
    ));
  test('a missing configuration', () =>
    expectSentence(['--config', 'nope.ts'], {}, /^There is no file nope.ts/));
  test('a syntax error', () =>
    expectSentence(
      [],
      withConfig('const a = 1;\nexport default { models: [ };'),
      /^admin.config.ts:2 is not valid TypeScript/,
    ));
  test('a configuration that throws', () =>
    expectSentence(
      [],
      withConfig('interface A {}\n\nexport default missing();'),
      /failed to load at admin.config.ts:3 \(missing is not defined\)/,
    ));
  test('a missing import', () =>
    expectSentence(
      [],
      withConfig(`import './gone';`),
      /Cannot find module '.\/gone'.*install it or correct the import/,
    ));
  test('no default export', () =>
    expectSentence([], withConfig('export const config = {};'), /end it with "export default defineConfig/));
  test('an empty file', () => expectSentence([], withConfig(''), /The file has no configuration/));
  test('another kind of database', () =>
    expectSentence(
      [],
      withConfig(`export default { dataSource: { type: 'mysql' } };`),
      /works with PostgreSQL, not "mysql"/,
    ));

  test('a port in use', async () => {
    const server = createServer().listen(0, '127.0.0.1');
    await once(server, 'listening');
    await expectSentence(
      ['--database', db.url, '--port', String(server.address().port)],
      {},
      /^Port \d+ on 127.0.0.1 is in use; .*--port/,
    );
    server.close();
  });
});

test.each([
  [['serve', '--port', 'x']],
  [['serve', '--only', 'billing']],
  [['serve', '--base-path', '/a"b']],
  [['frobnicate']],
  [['user', 'create']],
])('%j is wrong usage', async (args) => {
  expect(await teal(args)).toMatchObject({ code: 2, stderr: expect.stringContaining('error:') });
});

test('a role named "teal" does not lead triggers and entities into the schema of that name', async () => {
  const fresh = await TestDatabase.create(`
    CREATE TABLE account (id int PRIMARY KEY, name text); CREATE TABLE entry (id int PRIMARY KEY);
    CREATE FUNCTION mirror() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN INSERT INTO account VALUES (NEW.id); RETURN NEW; END';
    CREATE TRIGGER mirror AFTER INSERT ON entry FOR EACH ROW EXECUTE FUNCTION mirror();
    DROP ROLE IF EXISTS teal; CREATE ROLE teal LOGIN SUPERUSER PASSWORD 'only for this test'`);
  const database = Object.assign(new URL(fresh.url), {
    username: 'teal',
    password: 'only for this test',
  }).href;
  const portal = await Portal.start({ database });
  expect((await (await portal.admin()).model('public.entry').add({ id: 7 })).status).toBe(201);
  await portal.stop();
  expect(await fresh.rows('SELECT id FROM public.account')).toEqual([{ id: 7 }]);
  const config = `export default { models: [{ target: 'account', options: {} }] };`;
  expect((await teal(['check', '--database', database], withConfig(config))).code).toBe(0);
  await fresh.drop();
  await db.rows('DROP ROLE teal');
});

test("teal check catches each misuse of the list's options", async () => {
  const project =
    withConfig(`import { count, defineAdmin, defineConfig, display, field, filters, sql, sum } from 'teal-admin';
    export default defineConfig({ defaults: { ordering: ['id'], showFacets: 'often' }, models: [defineAdmin('author', {
      listDisplay: ['name', 'name', display(() => 1, { name: 'one', ordering: 'nam' }), sql\`\${field('nope')}\`, 'total', display(sql\`no_such_function()\`, { name: 'bad' })],
      listDisplayLinks: ['id'], sortableBy: ['total'], listSelectRelated: ['books.title'],
      pageAnnotations: { total: sum('books.title'), name: count('books'), own: count('id') },
      searchFields: ['@id', 'name__near'], listFilter: [filters.range('books'), filters.allValues('books')], dateHierarchy: 'name',
    })] });`);
  const { problems } = JSON.parse((await teal(['check', '--json'], project)).stdout);
  expect(problems.map(({ path, code }) => `${path.replace('models[0].', '')} ${code}`).sort()).toEqual([
    'dateHierarchy field.misuse',
    'defaults.ordering option.unknown',
    'defaults.showFacets option.type',
    'listDisplayLinks[0] column.unknown',
    'listDisplay[1] column.twice',
    'listDisplay[2] field.unknown',
    'listDisplay[3] field.unknown',
    'listDisplay[5] sql.invalid',
    'listFilter[0] field.misuse',
    'listFilter[1] field.misuse',
    'listSelectRelated[0] field.misuse',
    'pageAnnotations.name column.twice',
    'pageAnnotations.own field.misuse',
    'pageAnnotations.total field.misuse',
    'searchFields[0] field.misuse',
    'searchFields[1] field.misuse',
    'sortableBy[0] column.unsortable',
  ]);
});
