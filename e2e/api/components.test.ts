import { expect, test } from 'vitest';
import { Portal } from '../support/portal.js';
import { writeProject } from '../support/project.js';
import { usePortal } from '../support/use-portal.js';

const FILES = {
  'admin.config.ts': `import { defineAdmin, defineConfig } from 'teal-admin';
    export default defineConfig({
      slots: { signIn: './ui/mixed.tsx#Welcome', listTools: './ui/tools.tsx' },
      pages: { open: { title: 'Open', component: './ui/tools.tsx' }, boss: { title: 'Boss', component: './ui/boss.tsx', hasPermission: ({ user }) => user.superuser } },
      appOverrides: { hr: { media: { css: ['./ui/hr.css'] } } },
      models: [defineAdmin('salary', { app: 'hr', cells: { amount: new URL('./ui/mixed.tsx#Amount', import.meta.url) } })],
    });`,
  'ui/mixed.tsx': `import { Badge } from 'teal-admin/ui';
    export const Welcome = ({ children }) => <>Welcome{children}</>;
    export const Amount = ({ value }) => <Badge>salary {value}</Badge>;`,
  'ui/tools.tsx': `export default () => <b>Tools</b>;`,
  'ui/boss.tsx': `export default () => <b>For the boss</b>;`,
  'ui/hr.css': `@font-face { font-family: Own; src: url(./own.woff2) } .salary { color: red }`,
  'ui/own.woff2': 'wOF2',
};

const it = usePortal(
  'CREATE TABLE salary (id int PRIMARY KEY, amount int); CREATE TABLE note (id int PRIMARY KEY)',
  {
    cwd: writeProject(FILES),
  },
);

const fetchFile = (client, route, name) =>
  fetch(`${client.url}api/v1/sites/admin/${route}/${name}`, { headers: client.headers });

/** The texts of the files that a listing names, and of all that those lead to. */
async function crawl(client, route) {
  const texts = new Map();
  const read = async (text) => {
    for (const [name] of text.matchAll(/(?:[\da-f]{12}-)?[A-Z2-7]{8}\.(?:js|css|woff2)/g)) {
      if (texts.has(name)) continue;
      const response = await fetchFile(client, route, name);
      expect(response.status, name).toBe(200);
      await read(texts.set(name, await response.text()).get(name));
    }
  };
  const listing = JSON.stringify(await client.ok('GET', `/sites/admin/${route}`));
  await read(listing);
  return { names: [...texts.keys()], text: listing + [...texts.values()].join() };
}

test('a stranger gets the sign-in page’s component and nothing that names a model', async () => {
  const { anonymous } = it.portal;
  const entrance = await crawl(anonymous, 'entrance');
  expect(entrance.text).toContain('Welcome');
  expect(entrance.text + (await (await fetch(it.portal.url)).text())).not.toMatch(/salary|boss|mixed/i);
  for (const name of (await crawl(it.admin, 'components')).names.filter(
    (each) => !entrance.names.includes(each),
  )) {
    expect((await fetchFile(anonymous, 'components', name)).status).toBe(401);
    expect((await fetchFile(anonymous, 'entrance', name)).status).toBe(404);
  }
});

test('someone signed in gets nothing of the models, apps and pages that are closed to them', async () => {
  const clerk = await it.portal.person('clerk', { 'public.note': ['view'] });
  const [theirs, all] = [await crawl(clerk, 'components'), await crawl(it.admin, 'components')];
  expect(all.text).toMatch(/(?=.*salary )(?=.*For the boss)(?=.*wOF2)/s);
  expect(theirs.text).toContain('Tools');
  expect(theirs.text).not.toMatch(/salary|boss|"hr"/i);
  for (const name of all.names.filter((each) => !theirs.names.includes(each)))
    expect((await fetchFile(clerk, 'components', name)).status).toBe(404);
});

test('a file is compressed, and kept by the browser alone', async () => {
  const { site } = await it.admin.ok('GET', '/sites/admin/components');
  const { headers } = await fetchFile(it.admin, 'components', site.slots.listTools.script);
  expect(Object.fromEntries(headers)).toMatchObject({
    'content-type': 'text/javascript; charset=utf-8',
    'content-encoding': 'gzip',
    'cache-control': 'private, max-age=31536000, immutable',
  });
});

test('a replica in another folder serves the same files under the same names', async () => {
  const replica = await Portal.start({ database: it.db.url, cwd: writeProject(FILES) });
  expect(await crawl(await replica.admin(), 'components')).toEqual(await crawl(it.admin, 'components'));
  await replica.stop();
});
