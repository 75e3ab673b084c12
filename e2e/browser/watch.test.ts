import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TestDatabase } from '@teal/testing';
import { afterAll, beforeAll, test, expect as vitestExpect } from 'vitest';
import { Portal } from '../support/portal.js';
import { writeProject } from '../support/project.js';
import { expect } from './expect.js';
import { useBrowser } from './use-browser.js';

const CONFIG = `import { header } from '../shared/header';
  export default { siteHeader: header, modules: ['teams/*.admin.ts'] };`;
const notes = (options) => `import { defineAdmin } from 'teal-admin';
  export default { models: [defineAdmin('note', ${options})] };`;

const tabs = useBrowser();
let db, portal, cwd;
const save = (name, text) => writeFileSync(join(cwd, name), text);
const errorsIn = (tab) => tab.page.getByRole('complementary', { name: 'Configuration' }).getByRole('alert');
// A reload starts a process, and compiles the project.
const RELOAD = { timeout: 40_000 };

beforeAll(async () => {
  db = await TestDatabase.create(`CREATE TABLE note (id serial PRIMARY KEY, title text NOT NULL, author text);
    CREATE TABLE tag (code text PRIMARY KEY); INSERT INTO note (title) VALUES ('First')`);
  cwd = writeProject({
    'admin/admin.config.ts': 'export default { <b>broken</b>',
    'admin/teams/notes.admin.ts': notes(`{ fields: ['title'] }`),
    'shared/header.ts': `export const header = 'Before';`,
  });
  const args = ['--watch', '--config', 'admin/admin.config.ts', '--base-path', '/admin'];
  portal = await Portal.start({ cwd, database: db.url, args });
});
afterAll(async () => {
  await portal?.stop();
  await db?.drop();
});

test('a configuration that is broken from the start shows its error, and loads once it is mended', async () => {
  const tab = await tabs.anonymous(portal);
  await tab.go('');
  await expect(errorsIn(tab)).toContainText('admin/admin.config.ts:1 is not valid TypeScript');
  expect((await portal.anonymous.send('GET', '/session')).status).toBe(503);
  save('admin/admin.config.ts', CONFIG);
  await expect(tab.page).toHaveURL(/\/admin\/setup$/, RELOAD);
  await portal.admin();
});

test('an open form follows an error and its correction, and keeps what was typed', async () => {
  const tab = await tabs.signedIn(portal, 'models/public.note/rows/1');
  await tab.input('Title').fill('Typed');
  save('admin/teams/notes.admin.ts', notes(`{ fields: ['title', '<i>autor'] }`));
  await expect(errorsIn(tab)).toContainText(/teams\/notes.admin.ts: models\[0\].fields.*<i>autor/, RELOAD);
  expect(portal.main.stderr).toContain('<i>autor');

  save('admin/teams/notes.admin.ts', notes(`{ fields: ['title', 'author'] }`));
  await tab.input('Author').fill('Someone', RELOAD);
  await expect(errorsIn(tab)).toHaveText('');
  await expect(tab.input('Title')).toHaveValue('Typed');
  await tab.save();
  expect(await db.rows('SELECT title, author FROM note')).toEqual([{ title: 'Typed', author: 'Someone' }]);
});

test('an import from another folder and a new module are followed too', async () => {
  const tab = await tabs.signedIn(portal, '');
  save('shared/header.ts', `export const header = 'After';`);
  await expect(tab.page).toHaveTitle(/After/, RELOAD);
  save(
    'admin/teams/tags.admin.ts',
    `export default { models: [{ target: 'tag', options: { verboseName: 'Keyword' } }] };`,
  );
  await expect(tab.link('Keywords')).toBeVisible(RELOAD);
});

test('nothing outlives a watcher that is killed', async () => {
  await portal.main.stop('SIGKILL');
  await vitestExpect
    .poll(() =>
      db.value(
        `SELECT count(*)::int FROM pg_stat_activity WHERE datname = current_database() AND application_name = 'teal'`,
      ),
    )
    .toBe(0);
});
