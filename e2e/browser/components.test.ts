import { describe, test } from 'vitest';
import { ADMIN } from '../support/portal.js';
import { writeProject } from '../support/project.js';
import { usePortal } from '../support/use-portal.js';
import { MARKED_SLOTS, SHOP_FILES, SHOP_SQL } from './custom-project.js';
import { expect } from './expect.js';
import { useBrowser } from './use-browser.js';

const ITEMS = 'models/stock.item';
const tabs = useBrowser();
const text = (tab, words) => tab.page.getByText(words, { exact: true });
const failures = (tab) => tab.page.getByRole('alert').filter({ hasText: 'A custom component failed.' });

/** Takes the errors that a test provokes out of the tab's problems. There must be some. */
function provoked(tab, pattern) {
  const others = tab.problems.filter((problem) => !pattern.test(problem));
  expect(others.length).toBeLessThan(tab.problems.length);
  tab.problems.splice(0, Infinity, ...others);
}

describe('with split services under a base path', () => {
  const it = usePortal(SHOP_SQL, {
    cwd: writeProject(SHOP_FILES),
    split: true,
    args: ['--base-path', '/back/office'],
  });
  const stock = (id) => it.db.value('SELECT stock FROM item WHERE id = $1', [id]);

  test('every slot wraps its block, which goes on working', async () => {
    await it.portal.person('ann', { 'public.memo': ['view', 'add', 'change', 'delete'] });
    const tab = await tabs.anonymous(it.portal);
    tab.expectRefusals(403);
    const left = new Set(MARKED_SLOTS);
    const shows = async (...names) => {
      for (const name of names) await expect(tab.page.locator(`[data-slot="${name}"]`), name).toHaveCount(1);
      for (const name of names) left.delete(name);
    };
    await tab.go('');
    await shows('signIn');
    await tab.signIn('ann');
    await shows('page', 'sidebar', 'index');
    await tab.go('apps/public');
    await shows('appIndex');
    await tab.sidebarLink('Memos').click();
    await shows(
      'list',
      'listTools',
      'listSearch',
      'listFilters',
      'listDates',
      'listResults',
      'listPagination',
    );
    await tab.rows.first().getByRole('checkbox').check();
    await shows('listActions');
    await tab.button('Actions').click();
    await tab.choose('Delete memos');
    await shows('deleteSelected');
    await tab.go('models/public.memo/add');
    await shows('addForm');
    await tab.go('models/public.memo/rows/1');
    await shows('form', 'formTools', 'formFields', 'formButtons');
    await tab.link('History').click();
    await shows('history');
    await tab.go('models/public.memo/rows/1/delete');
    await shows('delete');
    await tab.go('nowhere');
    await shows('notFound');
    await tab.go(ITEMS);
    await shows('errorPage');
    await tab.go('account/password');
    await shows('passwordChange');
    await tab.input('Current password').fill(ADMIN.password);
    for (const label of ['New password', 'New password again'])
      await tab.input(label).fill('another long phrase');
    await tab.button('Change password').click();
    await shows('passwordChangeDone');
    await tab.button('Account: ann').click();
    await tab.choose('Sign out');
    await shows('signOut');
    await tab.signIn();
    await tab.heading('Home').waitFor();
    await tab.go(`${ITEMS}/rows/3`);
    await shows('inline');
    expect([...left]).toEqual([]);
  });

  test("a model's slot wins over its app's, and that over the site's; without children it replaces", async () => {
    const tab = await tabs.signedIn(it.portal, 'models/stock.shelf');
    await expect(text(tab, 'App tools of Shelves')).toBeVisible();
    await expect(tab.link('Add shelf').or(tab.page.locator('[data-slot="listTools"]'))).toHaveCount(0);
    await tab.go(ITEMS);
    await expect(tab.link('Add item')).toBeVisible();
    await expect(tab.page.getByText('App tools')).toHaveCount(0);
    await tab.button('Help').click();
    await expect(tab.dialog('Help')).toContainText('React 19');
    await tab.go(`${ITEMS}/rows/1/history`);
    await expect(tab.heading('Own history')).toBeVisible();
    await expect(text(tab, 'history Bolt')).toBeVisible();
  });

  test('cells get the context and their CSS, and filters change the address', async () => {
    const tab = await tabs.signedIn(it.portal, ITEMS);
    await expect(tab.cells('stock')).toHaveText(['3 pcs', '0 pcs', '1 pcs', '8 pcs']);
    await expect(text(tab, '3 pcs')).toHaveCSS('letter-spacing', '2px');
    await tab.page.locator('main button[aria-haspopup]', { hasText: 'Stock' }).click();
    await tab.button('Low').click();
    await expect(tab.cells('name')).toHaveText(['Nut', 'Rivet']);
    await tab.button('Only nuts').click();
    await expect(tab.page).toHaveURL(/\?stock__lt=2&q=nut$/);
    await expect(tab.cells('name')).toHaveText(['Nut']);
  });

  test("a model's CSS and script hold on its pages alone", async () => {
    const tab = await tabs.signedIn(it.portal, ITEMS);
    const [title, body] = [tab.page.locator('h1'), tab.page.locator('body')];
    await expect(title).toHaveCSS('text-transform', 'uppercase');
    await expect(body).toHaveAttribute('data-item', 'list');
    await tab.link('Bolt').click();
    await expect(body).toHaveAttribute('data-item', 'row1');
    await tab.page.getByRole('link', { name: 'Memos' }).click();
    await expect(tab.heading('Memos')).toHaveCSS('text-transform', 'none');
    await expect(body).not.toHaveAttribute('data-item');
  });

  test("a widget's value is validated, compared and saved like any other, in an inline too", async () => {
    const tab = await tabs.signedIn(it.portal, `${ITEMS}/rows/3`);
    tab.expectRefusals(409, 422);
    const more = tab.field('Stock').getByRole('button', { name: 'More' });
    await more.click();
    await expect(text(tab, 'Unsaved changes')).toBeVisible();
    await tab.input('Stock').fill('8');
    await expect(text(tab, 'Unsaved changes')).toHaveCount(0);
    await tab.input('Stock').fill('many');
    await tab.button('Save').click();
    await expect(tab.input('Stock')).toHaveAttribute('aria-invalid', 'true');
    await expect(tab.input('Stock')).toHaveAccessibleDescription(/whole number/);

    await tab.input('Stock').fill('4');
    await more.click();
    await tab.inline('Parts').getByRole('button', { name: 'More', exact: true }).click();
    await tab.button('Shout').click();
    await it.db.rows('UPDATE item SET stock = 7 WHERE id = 3');
    await tab.button('Save').click();
    await tab.settle('Stock', 'Keep mine');
    await tab.button('Save with these values').click();
    await expect(tab.page).toHaveURL(/stock.item$/);
    expect(await it.db.rows('SELECT name, stock, count FROM item JOIN part ON item_id = item.id')).toEqual([
      { name: 'WASHER', stock: 5, count: 2 },
    ]);
  });

  test('cards and pages are in the navigation, and call their endpoints', async () => {
    const tab = await tabs.signedIn(it.portal, '');
    tab.expectRefusals(422);
    await expect(tab.inline('Who')).toContainText('You are root');
    await expect(tab.inline('Run out')).toContainText('1 empty');
    await tab.page.getByRole('link', { name: 'Refill' }).click();
    await expect(tab.page).toHaveURL(`${it.portal.url}${ITEMS}/pages/refill`);
    await expect(text(tab, 'Full: none')).toBeVisible();
    await tab.input('Item').fill('Nail');
    await tab.button('Refill it').click();
    await expect(tab.input('Item')).toHaveAccessibleDescription('Nothing has this name.');
    await tab.input('Item').fill('Nut');
    await tab.button('Refill it').click();
    await expect(text(tab, 'Refilled.')).toBeVisible();
    await expect(text(tab, 'Full: Nut')).toBeVisible();
    expect(await stock(2)).toBe(9);

    await tab.page.getByRole('link', { name: 'About' }).click();
    await expect(tab.page).toHaveTitle(/^About/);
    await tab.go(`${ITEMS}/rows/4`);
    await tab.link('Label').click();
    await expect(text(tab, 'Label of 4')).toBeVisible();
  });

  test('a page is neither linked nor shown without its right', async () => {
    await it.portal.person('bo', { 'stock.item': ['view'] });
    const tab = await tabs.anonymous(it.portal);
    await tab.go(`${ITEMS}/pages/refill`);
    await tab.signIn('bo');
    await expect(tab.heading('Not found')).toBeVisible();
    await expect(tab.page.getByRole('link', { name: 'About' })).toBeVisible();
    await expect(tab.page.getByRole('link', { name: 'Refill' })).toHaveCount(0);
  });

  test('a component that throws gives way to what Teal would show, and typed input stays', async () => {
    const tab = await tabs.signedIn(it.portal, 'models/public.wreck');
    await expect(tab.cells('name')).toHaveText(['Bad', 'Sound!']);
    await expect(tab.page.getByRole('img', { name: 'A custom component failed.' })).toHaveCount(1);
    await expect(failures(tab)).toHaveCount(1);
    await tab.link('Add wreck').click();
    await tab.input('Size').fill('7');
    await tab.input('Name').fill('Snap');
    await expect(failures(tab)).toHaveCount(2);
    await tab.save();
    expect(await it.db.value(`SELECT size FROM wreck WHERE name = 'Snap'`)).toBe(7);
    provoked(tab, /on purpose/);
  });

  test('a component that did not arrive can be asked for again', async () => {
    const tab = await tabs.signedIn(it.portal, 'jobs');
    tab.expectRefusals(503);
    const { models } = await it.admin.ok('GET', '/sites/admin/components');
    const { script } = models.find(({ key }) => key === 'stock.item').pages[0].bundle;
    await tab.page.route(`**/${script}`, (route) => route.fulfill({ status: 503 }), { times: 1 });
    await tab.page.getByRole('link', { name: 'Refill' }).click();
    await failures(tab).getByRole('button', { name: 'Try again' }).click();
    await expect(tab.button('Refill it')).toBeVisible();
    provoked(tab, /dynamically imported module/);
  });

  test('the portal works without its components when their list does not arrive', async () => {
    const tab = await tabs.signedIn(it.portal, 'jobs');
    tab.expectRefusals(503);
    await tab.page.route('**/components', (route) => route.fulfill({ status: 503 }));
    await tab.go(ITEMS);
    await expect(tab.page.getByText('could not be loaded')).toBeVisible();
    await expect(tab.cells('stock').first()).toHaveText('3');
  });
});

describe('without components', () => {
  const it = usePortal(SHOP_SQL);

  test('a portal asks for none, and loads none of their code', async () => {
    const tab = await tabs.signedIn(it.portal, 'jobs');
    const listings = tab.requestsTo('components');
    await tab.go('models/public.item');
    await expect(tab.rows).toHaveCount(4);
    expect(listings).toEqual([]);
    expect(await tab.page.evaluate(() => Symbol.for('teal-admin.shared') in globalThis)).toBe(false);
  });
});
