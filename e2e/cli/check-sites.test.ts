import { TestDatabase } from '@teal/testing';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { teal } from '../support/command.js';
import { Portal } from '../support/portal.js';
import { writeProject } from '../support/project.js';

let db: TestDatabase;
beforeAll(async () => {
  db = await TestDatabase.create(
    ['book', 'sale', 'note'].map((name) => `CREATE TABLE ${name} (id int PRIMARY KEY, name text);`).join(''),
  );
});
afterAll(() => db.drop());

const IMPORTS = `import { defineAdmin, defineConfig, defineModule, defineSite } from 'teal-admin';\n`;
const args = ['--config', 'admin.config.mjs'];

function project(config: string, others: Record<string, string> = {}) {
  const files = Object.entries({ 'admin.config.mjs': `export default defineConfig(${config});`, ...others });
  return writeProject(Object.fromEntries(files.map(([name, text]) => [name, IMPORTS + text])), {
    'teal-admin': '..',
  });
}

async function problemsOf(config: string, others = {}) {
  const { stdout } = await teal(['check', '--json', ...args, '--database', db.url], {
    cwd: project(config, others),
  });
  return JSON.parse(stdout).problems;
}
const brief = (problems) => problems.map(({ path, code }) => `${path} ${code}`).sort();

test("every site's faults come at once, each with its path", async () => {
  const problems = await problemsOf(
    `{ logo: 'missing.png', siteUrl: 'javascript:alert(1)', modules: ['team.mjs'], signIn: { fields: { a: {} } }, sites: {
      'Help desk': {}, jobs: {}, gone: undefined, one: { path: '/two' }, two: {}, deep: { path: '/a/b', storage: {} },
      support: defineSite({
        logo: 'https://example.com/logo.png', disabledActions: ['nope'], signInForm: { titel: 'x' }, defaults: { listPerPage: 0 },
        models: [defineAdmin('sale', { listDisplay: ['nam'] }), defineAdmin('public.sale'), defineAdmin('note', { name: 'book' })],
      }),
      all: defineSite({ autoRegister: true }).unregister('nothing'),
    } }`,
    { 'team.mjs': `export default defineModule({ site: 'suport', models: [] });` },
  );
  expect(brief(problems)).toEqual(
    [
      'logo site.logo',
      'siteUrl option.type',
      'signIn.fields.a.label option.missing',
      'signIn.validate option.missing',
      'sites.Help desk site.name',
      'sites.jobs.path site.path',
      'sites.gone option.type',
      'sites.two.path site.path',
      'sites.deep.path option.type',
      'sites.deep.storage option.unknown',
      'sites.support.logo site.logo',
      'sites.support.disabledActions[0] action.unknown',
      'sites.support.signInForm.titel option.unknown',
      'sites.support.defaults.listPerPage option.type',
      'sites.support.models[0].listDisplay[0] field.unknown',
      'sites.support.models[1] model.twice',
      'sites.support.models model.key',
      'sites.all.unregister model.no-table',
      'team.mjs: site site.unknown',
    ].sort(),
  );
});

test('a limit that an open site lacks is a warning, until that site has an entry rule', async () => {
  const sites = `sites: { support: { models: [defineAdmin('sale', { getQueryset: () => ({}) })] } }`;
  expect(await problemsOf(`{ ${sites} }`)).toMatchObject([
    { level: 'warning', code: 'site.way-round', path: 'sites.support.models[0]' },
  ]);
  expect(await problemsOf(`{ ${sites}, hasPermission: ({ user }) => user.superuser }`)).toEqual([]);
});

test("the default site's options are refused beside a site that replaces it", async () => {
  const problems = await problemsOf(`{ hasPermission: () => false, sites: { admin: { path: '/x' } } }`);
  expect(brief(problems)).toEqual(['hasPermission site.replaced', 'sites.admin.path site.path']);
});

test('a module that registers too late is told so', async () => {
  const [problem] = await problemsOf(
    `{ modules: ['team.mjs'], sites: { support: (await import('./site.mjs')).support } }`,
    {
      'site.mjs': 'export const support = defineSite();',
      'team.mjs': `(await import('./site.mjs')).support.register('sale'); export default defineModule({ models: [] });`,
    },
  );
  expect(problem.message).toContain('give a module the option site');
});

test('the default site can be replaced, modules go on the site that they name, and all sites follow the schema', async () => {
  const cwd = project(
    `{ modules: ['teams/*.mjs'], sites: { admin: defineSite({ siteHeader: 'Mine', autoRegister: true }).unregister('note'), support: {} } }`,
    {
      'teams/a.mjs': `export default defineModule({ app: 'shop', models: [defineAdmin('book')] });`,
      'teams/b.mjs': `export default defineModule({ site: 'support', models: [defineAdmin('note')] });`,
    },
  );
  const portal = await Portal.start({ cwd, args, database: db.url });
  onTestFinished(() => portal.stop());
  const root = await portal.admin();
  const keys = async (site: string) =>
    (await root.ok('GET', `/sites/${site}/models`)).models.map(({ key }) => key);
  expect([await keys('admin'), await keys('support')]).toEqual([
    ['public.sale', 'shop.book'],
    ['public.note'],
  ]);
  expect((await root.ok('GET', '/session')).siteHeader).toBe('Mine');
  expect(portal.main.stdout).toContain(`The site "support": ${portal.url}support/`);
  await db.rows('ALTER TABLE note ADD COLUMN late int');
  await expect
    .poll(async () => (await root.on('support').model('public.note').describe()).fields)
    .toHaveLength(3);
});
