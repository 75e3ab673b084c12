import { test } from 'vitest';
import { CONFIG, SQL } from '../support/shop-in-german.js';
import { usePortal } from '../support/use-portal.js';
import { expect } from './expect.js';
import { useBrowser } from './use-browser.js';

const it = usePortal(SQL, { config: CONFIG });
const tabs = useBrowser();
const BOOKS = 'models/public.book';

test('a form in German shows and takes local numbers and dates', async () => {
  const tab = await tabs.signedIn(it.portal, `${BOOKS}/rows/1`, {
    locale: 'de-DE',
    timezoneId: 'Europe/Berlin',
  });
  tab.expectRefusals(422);
  await expect(tab.input('Preis')).toHaveValue('9,50');
  await expect(tab.input('Verkauft')).toHaveValue('01.07.2026 00:30:00');
  await tab.input('Preis').fill('6.000');
  await tab.button('Speichern').click();
  await expect(tab.page.getByRole('alert').first()).toContainText('ist zu teuer');

  await tab.input('Preis').fill('1.234,50');
  await tab.input('Erschienen').fill('3.4.2021');
  await tab.button('Speichern').click();
  await expect(tab.cells('price')).toHaveText(['1,00', '1234,50']);
  expect(
    await it.db.rows(
      `SELECT price, published::text, sold_at = '2026-06-30 22:30Z' AS kept FROM book WHERE id = 1`,
    ),
  ).toEqual([{ price: '1234.50', published: '2021-04-03', kept: true }]);
});

test('a right-to-left language mirrors the page, and nothing sticks out', async () => {
  const tab = await tabs.signedIn(it.portal, BOOKS, { locale: 'ar' });
  await expect(tab.heading('كتب')).toBeVisible();
  const left = async (part) => (await part.boundingBox()).x;
  expect(await left(tab.sidebarLink('الرئيسية'))).toBeGreaterThan(await left(tab.heading('كتب')));
  expect(await left(tab.cells('title').first())).toBeGreaterThan(await left(tab.cells('price').first()));
  await tab.page.setViewportSize({ width: 375, height: 700 });
  await tab.link('Second').click();
  await expect(tab.input('Title')).toBeInViewport({ ratio: 1 });
  expect(await tab.page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
});

test("a person's language and zone win over the browser's, and follow them to another", async () => {
  const tab = await tabs.signedIn(it.portal, '');
  await tab.button('Account: root').click();
  await tab.choose('Language and time zone');
  await tab.input('Language').selectOption('de');
  await tab.input('Time zone').selectOption('Asia/Tokyo');
  await tab.button('Save').click();
  await expect(tab.button('Speichern')).toBeVisible();

  const other = await tabs.anonymous(it.portal);
  await other.go(`${BOOKS}/rows/1`);
  await other.signIn();
  await expect(other.input('Verkauft')).toHaveValue('01.07.2026 07:30:00');
  await expect(other.page.getByText('Asia/Tokyo')).toBeVisible();
});
