import { test } from 'vitest';
import { usePortal } from '../support/use-portal.js';
import { bar, BOOKS, tick } from './bulk.js';
import { expect } from './expect.js';
import { LIBRARY_SQL } from './library.js';
import { useBrowser } from './use-browser.js';

const it = usePortal(LIBRARY_SQL, {
  config: `import { defineAdmin, defineConfig } from 'teal-admin';
    export default defineConfig({ models: [
      defineAdmin('book', { ordering: ['id'], listPerPage: 10, searchFields: ['title'] }),
      defineAdmin('author', { actionsOnTop: false, actionsOnBottom: true, actionsSelectionCounter: false }),
      defineAdmin('publisher', { actions: null }),
    ] });`,
});
const tabs = useBrowser();
const ticked = (tab) => tab.rows.filter({ has: tab.page.locator(':checked') }).locator('.column-title');
const counter = (tab) => bar(tab).getByRole('status');

test('a shift-click ticks or unticks a range, and no row moves', async () => {
  const tab = await tabs.signedIn(it.portal, BOOKS);
  await expect(tab.rows).toHaveCount(10);
  const before = await tab.rows.first().boundingBox();
  await tick(tab, 'Book 002').click();
  await tick(tab, 'Book 006').click({ modifiers: ['Shift'] });
  await expect(counter(tab)).toHaveText('5 books selected');
  await expect(tick(tab, 'this page')).toBeChecked({ indeterminate: true });
  await tick(tab, 'Book 004').click({ modifiers: ['Shift'] });
  await expect(ticked(tab)).toHaveText(['Book 002', 'Book 003']);
  expect(await tab.rows.first().boundingBox()).toEqual(before);
});

test('ticks outlast paging, sorting and a visit to a row, but not another search', async () => {
  const tab = await tabs.signedIn(it.portal, BOOKS);
  await tick(tab, 'this page').click();
  await tab.link('Next').click();
  await tick(tab, 'Book 011').click();
  await expect(counter(tab)).toHaveText('11 books selected, 10 not on this page');
  await tab.link('Title').click();
  await tab.link('Book 003').click();
  await expect(tab.heading('Book 003')).toBeVisible();
  await tab.page.goBack();
  await expect(counter(tab)).toHaveText('11 books selected, 1 not on this page');

  await tab.page.getByRole('searchbox').last().fill('001');
  await expect(tab.rows).toHaveCount(1);
  await expect(tick(tab, 'Book 001')).not.toBeChecked();
  await expect(bar(tab)).toHaveCount(0);
});

test('all that match are ticked on every page, until the page is unticked', async () => {
  const tab = await tabs.signedIn(it.portal, `${BOOKS}?status__exact=draft`);
  await tick(tab, 'Book 010').click();
  await tab.button('Select all 25 that match').click();
  await expect(counter(tab)).toHaveText('All 25 books selected');
  await tab.link('Next').click();
  await expect(tick(tab, 'Book 110')).toBeChecked();
  await tick(tab, 'this page').click();
  await expect(bar(tab)).toHaveCount(0);
});

test('the options place the bar and hide its counter, and without actions there are no ticks', async () => {
  const tab = await tabs.signedIn(it.portal, 'models/public.author');
  await tick(tab, 'Ada').click();
  const below = tab.page.getByRole('region', { name: 'Selection, below' });
  await expect(below.getByRole('button', { name: 'Actions' })).toBeVisible();
  await expect(below).not.toContainText('selected');
  await expect(bar(tab)).toHaveCount(0);

  await tab.go('models/public.publisher');
  await expect(tab.rows).toHaveCount(3);
  await expect(tab.rows.getByRole('checkbox')).toHaveCount(0);
});

test('rows are ticked, acted on and cleared from the keyboard', async () => {
  const tab = await tabs.signedIn(it.portal, BOOKS);
  const { keyboard } = tab.page;
  await tick(tab, 'Book 001').focus();
  for (const key of ['Space', 'ArrowDown', 'ArrowDown', 'Shift+ArrowDown']) await keyboard.press(key);
  await expect(ticked(tab)).toHaveText(['Book 001', 'Book 003', 'Book 004']);

  await expect(tab.button('Actions')).toBeVisible();
  await keyboard.press('a');
  await expect(tab.page.locator('[role="menu"]:focus-within')).toBeVisible();
  await keyboard.press('Escape');
  await expect(tick(tab, 'Book 004')).toBeFocused();
  await keyboard.press('a');
  await expect(tab.page.locator('[role="menu"]:focus-within')).toBeVisible();
  await keyboard.press('ArrowDown');
  await keyboard.press('End');
  await keyboard.press('Enter');
  await expect(tab.heading('Delete 3 books?')).toBeVisible();
  await expect(tab.button('Cancel')).toBeFocused();
  await keyboard.press('Escape');
  await expect(tab.button('Actions')).toBeFocused();
  await expect(counter(tab)).toHaveText('3 books selected');
  await keyboard.press('Escape');
  await expect(ticked(tab)).toHaveCount(0);
  await expect(tick(tab, 'this page')).toBeFocused();
});
