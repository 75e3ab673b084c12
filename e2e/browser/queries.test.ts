import { test } from 'vitest';
import { usePortal } from '../support/use-portal.js';
import { expect } from './expect.js';
import { LIBRARY_SQL } from './library.js';
import { useBrowser } from './use-browser.js';

const BOOKS = 'models/public.book';
const it = usePortal(LIBRARY_SQL);
const tabs = useBrowser();

test('a query is completed from the keyboard and run', async () => {
  const tab = await tabs.signedIn(it.portal, BOOKS);
  const { keyboard } = tab.page;
  const options = tab.page.getByRole('listbox').getByRole('option');
  await tab.button('Write a query').click();
  await expect(tab.input('Query')).toBeFocused();
  await keyboard.type('stat');
  await expect(options).toHaveText([/^status/]);
  await keyboard.press('Tab');
  await keyboard.type('= "dra');
  await expect(options).toHaveText([/^"draft"/, /^"withdrawn"/]);
  await keyboard.press('ArrowDown');
  await keyboard.press('Enter');
  await keyboard.type('and pages < 35');
  await keyboard.press('Enter');
  await expect(tab.rows).toHaveCount(3);
  await tab.page.reload();
  await expect(tab.input('Query')).toHaveValue('status = "draft" and pages < 35');
  await tab.button('Syntax').click();
  await expect(tab.page.getByRole('dialog')).toContainText('today-7d');
  await tab.button('Write a query').click();
  await expect(tab.rows).toHaveCount(100);
  await expect(tab.input('Query')).toHaveCount(0);
});

test('a mistake is marked in its place, and the rows stay', async () => {
  const tab = await tabs.signedIn(it.portal, `${BOOKS}?where=pages<4`);
  tab.expectRefusals(400);
  await expect(tab.rows).toHaveCount(3);
  await tab.input('Query').fill('pages < 9 and colour = 1');
  await tab.button('Run').click();
  await expect(tab.page.locator('mark')).toHaveText('colour');
  await expect(tab.input('Query')).toHaveAccessibleDescription(/colour/);
  await expect(tab.rows).toHaveCount(3);
});

test('a view is saved without its page, opened, and deleted', async () => {
  const tab = await tabs.signedIn(it.portal, `${BOOKS}?status__exact=published&o=title&page=2`);
  await tab.button('Views').click();
  await tab.input('Save this view as').fill('In print');
  await tab.page.getByLabel('Share with').check();
  await tab.button('Save view').click();
  await expect(tab.button('Views: In print')).toBeVisible();
  expect((await it.admin.model('public.book').get('views')).views).toMatchObject([
    { query: 'status__exact=published&o=title', shared: true },
  ]);

  await tab.go(BOOKS);
  await tab.button('Views').click();
  await tab.page.getByRole('link', { name: 'In print' }).click();
  await expect(tab.count).toHaveText('1–100 of 225 books');
  await tab.button('Views: In print').click();
  await tab.button('Delete In print').click();
  await tab.button('Delete view').click();
  await expect(tab.button('Views')).toBeVisible();
  expect((await it.admin.model('public.book').get('views')).views).toEqual([]);
});
