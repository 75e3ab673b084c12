import { TestDatabase } from '@teal/testing';
import { describe, onTestFinished, test } from 'vitest';
import { expect } from '../browser/expect.js';
import { useBrowser } from '../browser/use-browser.js';
import { startHost } from '../support/host.js';
import { startProxy } from '../support/proxy.js';
import { usePortal } from '../support/use-portal.js';

const SQL = `CREATE TABLE note (id serial PRIMARY KEY, title text NOT NULL); INSERT INTO note (title) VALUES ('First')`;
const tabs = useBrowser();

describe('teal serve --base-path', () => {
  const it = usePortal(SQL, { args: ['--base-path', '/tools/admin'] });

  test.each([
    ['passes the path on', false],
    ['takes the path off', true],
  ])('works behind a proxy that %s', async (title, strips) => {
    const proxy = await startProxy('/tools/admin', strips);
    onTestFinished(proxy.close);
    proxy.target = new URL(it.portal.url).origin;
    const tab = await tabs.anonymous(it.portal.at(`${proxy.origin}/tools/admin/`));
    await tab.go('');
    await tab.signIn();
    await expect(tab.link('Notes')).toBeVisible();
    await tab.go('models/public.note/rows/1');
    await tab.input('Title').fill(title);
    await tab.save();
    await expect(tab.page).toHaveURL(`${proxy.origin}/tools/admin/models/public.note`);
    await expect(tab.rows).toContainText(title);
  });
});

test('a mounted portal and a guarded page work behind a proxy that takes a path off the whole app', async () => {
  const [db, proxy] = [await TestDatabase.create(SQL), await startProxy('/shop', true)];
  const host = await startHost(`
    import { createServer } from 'node:http';
    import { createTeal } from 'teal-admin/node';
    const teal = await createTeal({ database: '${db.url}', config: { publicUrl: '${proxy.origin}/shop/admin' }, report: console.log });
    const report = (request, response) => teal.guard()(request, response, () =>
      response.setHeader('content-type', 'text/html').end('<link rel="icon" href="data:,"><h1>For ' + request.tealUser.username + '</h1>'));
    const server = createServer((request, response) => teal.handle(request, response, () => report(request, response)));
    server.listen(0, '127.0.0.1', () => console.log('Listening at http://127.0.0.1:' + server.address().port + '/admin/'));`);
  onTestFinished(async () => {
    proxy.close();
    await host.stop();
    await db.drop();
  });
  proxy.target = new URL(host.url).origin;
  const portal = host.at(`${proxy.origin}/shop/admin/`);
  expect(await portal.setupLink()).toContain(`${portal.url}setup#`);
  await portal.admin();

  const tab = await tabs.anonymous(portal);
  await tab.page.goto(`${proxy.origin}/shop/report?year=2030`);
  await tab.signIn();
  await expect(tab.heading('For root')).toBeVisible();
  await expect(tab.page).toHaveURL(`${proxy.origin}/shop/report?year=2030`);
  await tab.go('models/public.note');
  await expect(tab.rows).toContainText('First');
});
