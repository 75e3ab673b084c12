import { TestDatabase } from '@teal/testing';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { teal } from '../support/command.js';
import { Portal } from '../support/portal.js';
import { writeProject } from '../support/project.js';
import { BOOK_TABLE, RolloutProject, someBooks } from '../support/rollout-project.js';

const SQL = `
  CREATE TABLE invoice (id serial PRIMARY KEY, title text NOT NULL, stamp text);
  CREATE TABLE ticket (id serial PRIMARY KEY, title text NOT NULL);`;

let main: TestDatabase, billing: TestDatabase;
beforeAll(
  async () =>
    void ([main, billing] = await Promise.all([TestDatabase.create(SQL), TestDatabase.create(SQL)])),
);
afterAll(() => Promise.all([main.drop(), billing.drop()]));

const IMPORTS = `import { defineAdmin, defineConfig, defineModule } from 'teal-admin';\n`;
const project = (files: Record<string, string>) =>
  writeProject(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, IMPORTS + text])), {
    'teal-admin': '..',
  });
const run = (args: string[], config: string, files = {}, database = main) =>
  teal([...args, '--config', 'admin.config.mjs', '--database', database.url], {
    cwd: project({ 'admin.config.mjs': `export default defineConfig(${config});`, ...files }),
  });
const problemsOf = async (config: string, files = {}, database = main) =>
  JSON.parse((await run(['check', '--json'], config, files, database)).stdout).problems;
const brief = (problems) => problems.map(({ path, code }) => `${path} ${code}`);

test("a team's module brings its models, and an entity brings its source and listeners", async () => {
  const cwd = project({
    'teams/finance/invoice.ts': `import { BeforeInsert, Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
      @Entity() export class Invoice {
        @PrimaryGeneratedColumn() id!: number;
        @Column() title!: string;
        @Column('text', { nullable: true }) stamp!: string | null;
        @BeforeInsert() mark() { this.stamp = 'heard'; }
      }`,
    'teams/finance/admin.ts': `import { Invoice } from './invoice';
      export default defineModule({ app: 'finance', models: [defineAdmin(Invoice, { verboseName: 'Bill' })] });`,
    'teams/support/admin.ts': `export default defineModule({ app: 'support', models: [defineAdmin('ticket')] });`,
    'teams/retired/admin.ts': `throw new Error('Left out by the second glob.');`,
    'admin.config.ts': `import { DataSource } from 'typeorm';
      const billing = new DataSource({ type: 'postgres', url: '${billing.url}', entities: ['teams/*/invoice.ts'], synchronize: true });
      export default defineConfig({ sources: { billing }, modules: ['teams/*/admin.ts', '!teams/retired/**'] });`,
  });
  const portal = await Portal.start({ database: main.url, cwd });
  onTestFinished(() => portal.stop());
  const admin = await portal.admin();
  const { models } = await admin.ok('GET', '/sites/admin/models');
  expect(models.map(({ key, label }) => `${key} ${label}`)).toEqual([
    'public.invoice Invoice',
    'finance.invoice Bill',
    'support.ticket Ticket',
  ]);
  await admin.model('finance.invoice').add({ title: 'March' });
  expect(await billing.rows('SELECT title, stamp FROM invoice')).toEqual([
    { title: 'March', stamp: 'heard' },
  ]);
  expect(await main.rows('SELECT FROM invoice')).toEqual([]);
});

test('teal check names the file of each fault in the modules, all at once', async () => {
  const module = (text: string) => `export default defineModule(${text});`;
  const problems = await problemsOf(
    `{ sources: { billing: '${billing.url}' }, modules: ['teams/*.mjs', 'team/*.mjs'] }`,
    {
      'teams/a.mjs': module(`{ models: [defineAdmin('ticket')] }`),
      'teams/b.mjs': module(`{ ap: 'b', models: [defineAdmin('ticket'), 'invoice'] }`),
      'teams/c.mjs': `export const models = [];`,
      'teams/d.mjs': `throw new Error('Broken');`,
      'teams/e.mjs': module(`{ source: 'biling', models: [defineAdmin('invoice')] }`),
      'teams/f.mjs': module(
        `{ source: 'billing', app: 'public', models: [defineAdmin('ticket', { ordering: ['titel'] }), defineAdmin('nothing')] }`,
      ),
    },
  );
  expect(brief(problems).sort()).toEqual([
    'modules[1] module.no-match',
    'sources.billing model.key',
    'teams/b.mjs: ap option.unknown',
    'teams/b.mjs: models[0] model.twice',
    'teams/b.mjs: models[1] model.definition',
    'teams/c.mjs module.export',
    'teams/d.mjs module.load',
    'teams/e.mjs: models[0].source source.unknown',
    'teams/f.mjs: models[0].ordering[0] field.unknown',
    'teams/f.mjs: models[1] model.no-table',
  ]);
  const message = (wanted: string) => problems.find(({ code }) => code === wanted).message;
  expect(message('model.twice')).toContain('teams/a.mjs: models[0] already defines "ticket"');
  expect(message('source.unknown')).toContain('did you mean "billing"?');
  expect(message('module.load')).toMatch(/teams\/d\.mjs:2 \(Broken\)/);
});

test('teal check refuses a source that is misnamed, unset, down or given twice', async () => {
  const sources = `{ default: '${billing.url}', 'a.b': '${billing.url}', unset: undefined, odd: 'mysql://u:hunter2@h/d', gone: '${billing.url}_gone' }`;
  const problems = await problemsOf(`{ sources: ${sources} }`);
  expect(brief(problems)).toEqual([
    'sources.default source.name',
    'sources.a.b source.name',
    'sources.unset source.missing',
    'sources.odd source.url',
    'sources.gone source.down',
  ]);
  expect(problems.every(({ level }) => level === 'error')).toBe(true);
  expect(JSON.stringify(problems)).not.toContain('hunter2');
  expect(brief(await problemsOf(`{ sources: { again: '${main.url}?application_name=x' } }`))).toEqual([
    'sources.again source.twice',
  ]);
});

test('a database serves one portal, under one name', async () => {
  const other = await TestDatabase.create();
  onTestFinished(() => other.drop());
  const message = async (config: string, database = main) =>
    (await problemsOf(config, {}, database))[0]?.message;
  expect(await message(`{ sources: { billing: '${billing.url}' } }`)).toBeUndefined();
  expect(await message(`{ sources: { money: '${billing.url}' } }`)).toContain(
    'know this database as "billing"',
  );
  expect(await message(`{ sources: { billing: '${billing.url}' } }`, other)).toContain(
    'a portal with another default database',
  );
  expect(await message(`{ sources: { first: '${main.url}' } }`, other)).toContain(
    'Another portal keeps its accounts',
  );
  expect((await run(['user', 'create', 'eve', '--password-stdin'], '{}', {}, billing)).code).toBe(1);
  expect(await message('{}', billing)).toContain('is the source "billing" of another portal');
});

test("teal doctor's script holds the statements of one database", async () => {
  const models = `[defineAdmin('ticket', { ordering: ['title'] }), defineAdmin('invoice', { source: 'billing', ordering: ['stamp'] })]`;
  const config = `{ sources: { billing: '${billing.url}' }, autoRegister: false, models: ${models} }`;
  const indexed = async (...args: string[]) =>
    new Set(
      (await run(['doctor', '--all', ...args], config)).stdout.match(
        /(?<=^CREATE INDEX.*)(ticket|invoice)/gm,
      ),
    );
  expect(await indexed()).toEqual(new Set(['ticket']));
  expect(await indexed('--source', 'billing')).toEqual(new Set(['invoice']));
  expect(await run(['doctor', '--source', 'biling'], config)).toMatchObject({ code: 2 });
});

test('a further source is rolled out as a project of its own, and the portal follows it', async () => {
  const library = await RolloutProject.create(BOOK_TABLE, someBooks(1));
  const cwd = project({
    'admin.config.mjs': `export default defineConfig({ sources: { library: '${library.db.url}' } });`,
  });
  const portal = await Portal.start({ database: main.url, cwd, args: ['--config', 'admin.config.mjs'] });
  onTestFinished(() => portal.stop().then(() => library.db.drop()));
  const books = (await portal.admin()).model('library.book');
  library.write('0002_length', `m.renameColumn('book', 'pages', 'length')`);
  await library.ok('rollout', 'start');
  expect((await books.change(1, { pages: 7 })).status).toBe(200);
  await library.ok('rollout', 'finish');
  await expect.poll(async () => (await books.row(1)).values.length, { timeout: 10_000 }).toBe(7);
});
