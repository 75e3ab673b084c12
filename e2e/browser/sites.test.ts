import { TestDatabase } from '@teal/testing';
import { afterAll, beforeAll, test } from 'vitest';
import { JobClient } from '../support/jobs.js';
import { ADMIN, Portal } from '../support/portal.js';
import { SHOP_SQL, STORE_SQL, twoSites } from '../support/two-sites.js';
import { usePortal } from '../support/use-portal.js';
import { expect } from './expect.js';
import { useBrowser } from './use-browser.js';

const HEADER = 'Help <desk> & "co"';
const tabs = useBrowser();
let shop: TestDatabase, store: TestDatabase, portal: Portal;

beforeAll(async () => {
  [shop, store] = await Promise.all([TestDatabase.create(SHOP_SQL), TestDatabase.create(STORE_SQL)]);
  const args = ['--config', 'admin.config.mjs', '--base-path', '/tools'];
  portal = await Portal.start({ cwd: twoSites(), args, database: shop.url, env: { STORE_URL: store.url } });
  const agent = await portal.person('agent', { 'public.sale': ['change'] });
  const { user } = await agent.ok('GET', '/session');
  await (await portal.admin()).ok('PATCH', `/users/${user.id}`, { attributes: { sites: 'support' } });
});
afterAll(async () => {
  await portal.stop();
  await Promise.all([shop.drop(), store.drop()]);
});

test('a site has its own sign-in page, name, logo, navigation, app index and reference', async () => {
  const tab = await tabs.anonymous(portal);
  const { page } = tab;
  await tab.go('help-desk/apps/cases');
  await expect(page).toHaveTitle('Sign in to help · Help desk admin');
  await expect(page.getByText('For staff only.')).toBeVisible();
  await expect(tab.link(HEADER).locator('img')).toHaveJSProperty('complete', true);
  await expect(page.locator('link[rel="icon"]')).toHaveAttribute('href', /^data:image\/svg\+xml;base64,/);
  await tab.input('Staff number').fill('agent');
  await tab.input('Password').fill(ADMIN.password);
  await tab.button('Sign in').click();

  await expect(page).toHaveURL(`${portal.url}help-desk/apps/cases`);
  await tab.link('Reference for cases').click();
  await expect(page.getByRole('region', { name: 'Fields' })).toContainText('Leave it alone.');
  await expect(page.getByRole('region', { name: 'Constraints' })).toContainText('CHECK (cost > 0)');
  await tab.link('Cases').click();
  await expect(tab.rows).toHaveCount(5);

  await expect(page.getByRole('navigation', { name: 'Models' })).toBeHidden();
  await tab.button('Menu').click();
  await expect(page.getByRole('link', { name: 'View site' })).toHaveAttribute('href', 'https://shop.example');
  await expect(tab.button('Switch site')).toBeHidden();
  await page.getByRole('link', { name: 'Home' }).click();
  await expect(tab.heading('Open cases')).toBeVisible();
  await tab.go('help-desk/apps/made-up');
  await expect(tab.heading('Not found')).toBeVisible();
});

test('someone who is kept out is led to the sites that are open to them, or signs out', async () => {
  const tab = await tabs.anonymous(portal);
  tab.expectRefusals(403);
  await tab.go('');
  await tab.signIn('agent');
  await expect(tab.heading('You may not enter this site')).toBeVisible();
  await tab.link(HEADER).click();
  await expect(tab.heading('Open cases')).toBeVisible();
  await tab.go('models/public.sale');
  await tab.link('Sign in as someone else').click();
  await tab.button('Sign out').click();
  await expect(tab.input('Username')).toBeVisible();
});

test("the menu, a hook's address and a job each lead from one site to the other", async () => {
  const tab = await tabs.signedIn(portal, 'models/money.refund');
  const { page } = tab;
  await tab.link('Money').click();
  await expect(tab.link('Add refund')).toBeVisible();
  await tab.button('Switch site').click();
  await tab.choose(HEADER);
  await tab.link('Add case').click();
  await tab.input('Name').fill('From the desk');
  await tab.button('Save').last().click();
  await expect(page).toHaveURL(`${portal.url}models/public.sale/rows/51/history`);
  await expect(page).toHaveTitle(/Office$/);

  const job = await JobClient.start((await portal.admin()).on('support'), 'desk.case', 'stamp', {
    selection: { ids: [1] },
  });
  await tab.go('jobs');
  await tab.link('Stamp').click();
  await expect(page).toHaveURL(`${portal.url}help-desk/jobs/${job.id}`);
  await expect(tab.link('Cases')).toHaveAttribute('href', '/tools/help-desk/models/desk.case');
});

const asking = usePortal('CREATE TABLE note (id int PRIMARY KEY)', {
  config: `export default { signIn: { fields: { terms: { label: 'I accept the terms', type: 'checkbox' } },
    validate: ({ user, fields }) => (user.superuser || fields.terms ? undefined : 'Accept the terms.') } };`,
});

test("the sign-in form asks for the configuration's fields", async () => {
  await asking.admin.ok('POST', '/users', { username: 'ann', password: ADMIN.password });
  const tab = await tabs.anonymous(asking.portal);
  tab.expectRefusals(403);
  await tab.go('');
  await tab.signIn('ann');
  await expect(tab.page.getByText('Accept the terms.')).toBeVisible();
  await tab.input('I accept the terms').check();
  await tab.button('Sign in').click();
  await expect(tab.heading('Home')).toBeVisible();
});
