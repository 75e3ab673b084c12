import { test } from 'vitest';
import { usePortal } from '../support/use-portal.js';
import { BOOKS, downloadOf, tray } from './bulk.js';
import { expect } from './expect.js';
import { LIBRARY_SQL } from './library.js';
import { useBrowser } from './use-browser.js';

const it = usePortal(`${LIBRARY_SQL};
  CREATE TABLE reading (id int PRIMARY KEY); INSERT INTO reading SELECT generate_series(1, 10001);
  UPDATE review SET title = repeat('x', 40000) WHERE id = 1`);
const tabs = useBrowser();

test("an export has the list's filter and order, with all fields or the columns shown", async () => {
  const tab = await tabs.signedIn(
    it.portal,
    `${BOOKS}?pages__lte=3&o=-title&limit=2&columns=title&columns=publisher_id`,
  );
  await tab.button('Export').click();
  await tab.input('The columns shown').check();
  const shown = await downloadOf(tab, () => tab.button('Export 3 books').click());
  expect(shown.name).toMatch(/\.csv$/);
  expect(shown.text).toBe('Title,Publisher\nBook 003,South\nBook 002,North\nBook 001,South\n');

  await tab.button('Export').click();
  await tab.input('JSON Lines').check();
  const { text } = await downloadOf(tab, () => tab.button('Export 3 books').click());
  expect(
    text
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).pages),
  ).toEqual([3, 2, 1]);
});

test('a large export is a job, whose file can be downloaded again from its page', async () => {
  const tab = await tabs.signedIn(it.portal, 'models/public.reading');
  await expect(tab.rows.first()).toBeVisible();
  await tab.button('Export').click();
  const first = await downloadOf(tab, () =>
    tab.page.getByRole('button', { name: /^Export .*readings$/ }).click(),
  );
  expect(first.text.trim().split('\n').length).toBe(10_002);
  await expect(tray(tab)).toContainText('Exported 10,001 readings.');
  await tab.link('Details').click();
  await expect(tab.heading('Export readings as CSV')).toBeVisible();
  expect(await downloadOf(tab, () => tab.link('Download').click())).toEqual(first);
});

test('what Excel cannot hold is refused in words', async () => {
  const tab = await tabs.signedIn(it.portal, 'models/public.review');
  tab.expectRefusals(409);
  await tab.button('Export').click();
  await tab.input('Excel').check();
  await tab.button('Export 2 reviews').click();
  await expect(tab.page.getByRole('dialog').getByRole('alert')).toContainText('32,767');
});
