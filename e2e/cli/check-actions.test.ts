import { TestDatabase } from '@teal/testing';
import { expect, test } from 'vitest';
import { teal } from '../support/command.js';
import { writeProject } from '../support/project.js';

const SQL = `
  CREATE TABLE book (id serial PRIMARY KEY, title text NOT NULL, pages int, twice int GENERATED ALWAYS AS (pages * 2) STORED);
  CREATE TABLE shelf (id serial PRIMARY KEY);
  CREATE TABLE visit (day date);`;

const CONFIG = `import { action, defineAdmin, defineConfig, field, sql } from 'teal-admin';
  const run = () => {};
  export default defineConfig({
    actions: [action('a/b', { run }), action.update('archive', { archived: true })],
    disabledActions: ['archive', 'delet'],
    defaults: { actionsOnTop: 'yes' },
    models: [
      defineAdmin('book', {
        disabledActions: ['update', 'fine', 'nope'],
        actions: [
          'archive', 'archiv',
          action.update('values', { titel: 'x', title: null, pages: 'many', id: 1, twice: 2 }),
          action.update('sql', { pages: sql\`\${field('pages')} + nothing\` }),
          action.update('empty', {}),
          action('idle', { descripton: 'x', permissions: ['publish'], params: { n: { type: 'money' } }, rateLimit: 0, file: {} }),
          action('fine', { run, permissions: ['view'], params: { n: { type: 'integer' } }, file: { name: 'a.txt' } }),
          action.update('fine', ({ params }) => params),
        ],
      }),
      defineAdmin('shelf', { actions: [run] }),
      defineAdmin('visit', { actions: [action('a', { run })] }),
    ],
  });`;

test('teal check catches each misuse of actions', async () => {
  const db = await TestDatabase.create(SQL);
  const { stdout } = await teal(['check', '--json', '--database', db.url], {
    cwd: writeProject({ 'admin.config.ts': CONFIG }),
  });
  await db.drop();
  const found = JSON.parse(stdout).problems.map(
    ({ path, code }) => `${path.replace('models[0].', 'book ')} ${code}`,
  );
  expect(found.sort()).toEqual(
    [
      'actions[0] action.name',
      'disabledActions[1] action.unknown',
      'defaults.actionsOnTop option.type',
      'book disabledActions[2] action.unknown',
      'book actions[1] action.unknown',
      'book actions[2].titel field.unknown',
      'book actions[2].title action.value',
      'book actions[2].pages action.value',
      'book actions[2].id action.value',
      'book actions[2].twice action.value',
      'book actions[3].pages sql.invalid',
      'book actions[4] action.empty',
      'book actions[5] action.empty',
      'book actions[5].descripton option.unknown',
      'book actions[5].permissions permission.unknown',
      'book actions[5].params.n.type option.type',
      'book actions[5].rateLimit option.type',
      'book actions[5].file option.type',
      'book actions[7] action.twice',
      'models[1].actions option.type',
      'models[2].actions[0] action.keyless',
    ].sort(),
  );
});
