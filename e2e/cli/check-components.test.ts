import { TestDatabase } from '@teal/testing';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { teal } from '../support/command.js';
import { writeProject } from '../support/project.js';

let db;
beforeAll(async () => {
  db = await TestDatabase.create(`
    CREATE TABLE book (id serial PRIMARY KEY, title text);
    CREATE TABLE tag (id serial PRIMARY KEY);
    CREATE TABLE book_tag (book_id int REFERENCES book, tag_id int REFERENCES tag, PRIMARY KEY (book_id, tag_id));`);
});
afterAll(() => db.drop());

const project = (config, files = {}) =>
  writeProject({
    'admin.config.ts': `import { defineAdmin, defineConfig, endpoint } from 'teal-admin';
      export const key = 'secret';
      export default defineConfig(${config});`,
    'ui/fine.tsx': 'export default () => <p />;',
    ...files,
  });

async function problems(cwd) {
  const { stdout } = await teal(['check', '--json', '--database', db.url], { cwd });
  return JSON.parse(stdout).problems;
}

test('each fault in a file comes with its option, its place and its fix, all at once', async () => {
  const cwd = project(
    `{
      slots: {
        list: './ui/fien.tsx', form: './ui/syntax.tsx', delete: './ui/fine.tsx#Other', history: './ui/named.tsx',
        index: './ui/imports.tsx', signIn: './ui/leaks.tsx', sidebar: './ui/kit.tsx', page: './ui/sheet.css', inline: './ui/server.tsx',
      },
      media: { css: ['./ui/sheet.css'], js: ['https://example.com/a.js'] },
    }`,
    {
      'ui/syntax.tsx': 'export default () =>\n  <p></b>;',
      'ui/named.tsx': 'export const Named = () => null;',
      'ui/imports.tsx': `export { default } from './deeper';`,
      'ui/deeper.tsx': `import Chart from 'charts';\nexport default Chart;`,
      'ui/leaks.tsx': `import { key } from '../admin.config';\nexport default () => key;`,
      'ui/server.tsx': `import { html } from 'teal-admin';\nexport default html;`,
      'ui/kit.tsx': `import { Buton } from 'teal-admin/ui';\nexport default Buton;`,
      'ui/sheet.css': `@import 'https://example.com/font.css';`,
    },
  );
  const found = await problems(cwd);
  expect(Object.fromEntries(found.map(({ path, code, message }) => [path, `${code} ${message}`]))).toEqual({
    'slots.list': expect.stringMatching(
      /^component.missing There is no file ui\/fien.tsx .* did you mean "fine.tsx"\?$/,
    ),
    'slots.form': expect.stringMatching(/^component.syntax ui\/syntax.tsx:2:8: Unexpected closing "b"/),
    'slots.delete': 'component.export ui/fine.tsx does not export Other; export it, or correct the name.',
    'slots.history': expect.stringMatching(/^component.export ui\/named.tsx has no default export/),
    'slots.index': expect.stringMatching(
      /^component.import ui\/deeper.tsx:1:19: Could not resolve "charts"; install/,
    ),
    'slots.signIn': expect.stringMatching(
      /^component.server-code ui\/leaks.tsx:1:21: The configuration is for the server/,
    ),
    'slots.inline': expect.stringMatching(
      /^component.server-code ui\/server.tsx:1:22: "teal-admin" is for the server/,
    ),
    'slots.sidebar': expect.stringMatching(/^component.import ui\/kit.tsx:1:10: .*"teal-admin\/ui".*"Buton"/),
    'slots.page': expect.stringMatching(/^component.type /),
    'media.css[0]': expect.stringMatching(/^component.remote ui\/sheet.css:1:9: /),
    'media.js[0]': expect.stringMatching(/^component.remote /),
  });

  const { code, stderr } = await teal(['serve', '--port', '0', '--database', db.url], { cwd });
  expect([code, stderr]).toEqual([1, expect.stringContaining('slots.form: ui/syntax.tsx:2:8')]);
  expect(await db.rows(`SELECT FROM pg_namespace WHERE nspname = 'teal'`)).toEqual([]);
});

test('each misuse of the options is caught', async () => {
  const found = await problems(
    project(`{
      slots: { lists: './ui/fine.tsx' },
      media: { css: './ui/a.css' },
      appOverrides: { pubic: {}, public: { slots: { index: './ui/fine.tsx' }, cards: {}, media: 1 } },
      pages: { 'a/b': { title: 'A', component: './ui/fine.tsx', link: 'row' }, empty: { permissions: ['pricing'] } },
      endpoints: { a: endpoint.get({ source: 'x', input: { n: { type: 'money' } } }), b: endpoint.post({ source: 'x', input: 1, handle() {} }) },
      models: [
        defineAdmin('book', {
          slots: { appIndex: './ui/fine.tsx' }, permissions: { own: 'Own' },
          cells: { titel: './ui/fine.tsx' }, widgets: { titel: './ui/fine.tsx', tags: './ui/fine.tsx' }, filterWidgets: { titel: './ui/fine.tsx', tags: './ui/fine.tsx' },
          cards: { fine: { title: 'Fine', component: './ui/fine.tsx', permissions: ['own'] }, held: { title: 'Held', component: () => null } },
        }),
        defineAdmin('tag', { cells: { id: () => null }, endpoints: { a() {} } }),
      ],
    }`),
  );
  expect(found.map(({ path, code }) => `${path} ${code}`).sort()).toEqual(
    [
      'slots.lists slot.unknown',
      'media option.type',
      'appOverrides.pubic app.unknown',
      'appOverrides.public.slots.index slot.misplaced',
      'appOverrides.public.cards option.unknown',
      'appOverrides.public.media option.type',
      'pages.a/b option.name',
      'pages.a/b.link option.type',
      'pages.empty.title option.missing',
      'pages.empty.component option.missing',
      'pages.empty.permissions permission.unknown',
      'endpoints.a.source option.unknown',
      'endpoints.a.handle option.missing',
      'endpoints.a.input.n.type option.type',
      'endpoints.b.input option.type',
      'endpoints.b.source source.unknown',
      'models[0].slots.appIndex slot.misplaced',
      'models[0].cells.titel column.unknown',
      'models[0].widgets.titel field.unknown',
      'models[0].widgets.tags field.misuse',
      'models[0].filterWidgets.titel filter.unknown',
      'models[0].cards.held.component option.type',
      'models[1].cells option.type',
      'models[1].endpoints option.type',
    ].sort(),
  );
});
