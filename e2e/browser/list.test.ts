import { test } from 'vitest';
import { usePortal } from '../support/use-portal.js';
import { expect } from './expect.js';
import { LIBRARY_SQL } from './library.js';
import { useBrowser } from './use-browser.js';

const BOOKS = 'models/public.book';
const it = usePortal(LIBRARY_SQL);
const tabs = useBrowser();

async function openFilter(tab, label) {
  await expect(tab.rows.first()).toBeVisible();
  if (await tab.button(label).isVisible()) return tab.button(label).click();
  await tab.button('Add filter').click();
  await tab.choose(label);
}

test('sorting and paging live in the address, so Back and a reload keep them', async () => {
  const tab = await tabs.signedIn(it.portal, BOOKS);
  await tab.link('Title').click();
  await expect(tab.rows.first()).toContainText('Book 001');
  await tab.link('Next').click();
  await expect(tab.rows.first()).toContainText('Book 101');
  await tab.page.reload();
  await expect(tab.rows.first()).toContainText('Book 101');
  await tab.link('Title').click();
  await expect(tab.rows.first()).toContainText('Book 250');
  await tab.page.goBack();
  await expect(tab.rows.first()).toContainText('Book 101');
  await tab.link('Previous').click();
  await expect(tab.rows.first()).toContainText('Book 001');
});

test('choice, relation and number filters combine, and each can be removed', async () => {
  const tab = await tabs.signedIn(it.portal, BOOKS);
  const { count } = tab;
  await openFilter(tab, 'Status');
  await tab.input('published').check();
  await expect(count).toHaveText('1–100 of 225 books');
  await tab.page.keyboard.press('Escape');

  await openFilter(tab, 'Publisher');
  await tab.input('Find').fill('nor');
  await expect(tab.input('South')).toHaveCount(0);
  await tab.input('North').check();
  await expect(count).toHaveText('100 books');
  await tab.page.keyboard.press('Escape');

  await openFilter(tab, 'Pages');
  await tab.input('At most').fill('20');
  await tab.button('Apply').click();
  await expect(count).toHaveText('8 books');

  await tab.page.reload();
  await expect(tab.button('Publisher North')).toBeVisible();
  await tab.button('Remove filter: Status').click();
  await expect(count).toHaveText('10 books');
  await tab.link('Clear all').click();
  await expect(count).toHaveText('1–100 of 250 books');
});

test("a range of days means days in the browser's zone", async () => {
  const tab = await tabs.signedIn(it.portal, `${BOOKS}?o=title`, { timezoneId: 'Australia/Brisbane' });
  await openFilter(tab, 'Added at');
  await tab.input('From').fill('2024-01-02');
  await tab.input('To').fill('2024-01-02');
  await tab.button('Apply').click();
  await expect(tab.rows).toHaveCount(24);
  await expect(tab.rows.first()).toContainText('Book 014');
});

test('a pasted filter can be removed, and one that cannot apply says why', async () => {
  const tab = await tabs.signedIn(it.portal, `${BOOKS}?publisher_id.name__exact=West`);
  await expect(tab.heading('No books match')).toBeVisible();
  await tab.page.getByRole('button', { name: /^Remove filter/ }).click();
  await expect(tab.rows).toHaveCount(100);

  tab.expectRefusals(400);
  await tab.go(`${BOOKS}?pages__gte=many`);
  await expect(tab.heading('This view cannot be shown')).toBeVisible();
  await tab.link('Clear search, filters and sort').click();
  await expect(tab.rows).toHaveCount(100);
});

test("a row's related rows are a click away", async () => {
  const tab = await tabs.signedIn(it.portal, `${BOOKS}/rows/2`);
  await tab.inline('Reviews').getByRole('link', { name: 'Open as a list' }).click();
  await expect(tab.rows).toHaveCount(2);
  await expect(tab.button('Book Book 002')).toBeVisible();
});

test('when the server cannot be reached the list says so, and can be tried again', async () => {
  const tab = await tabs.signedIn(it.portal, BOOKS);
  tab.expectRefusals(0);
  await expect(tab.rows).toHaveCount(100);
  await tab.page.waitForLoadState('networkidle');
  await tab.page.context().setOffline(true);
  await tab.link('Title').click();
  await expect(tab.heading('Service unavailable')).toBeVisible();
  await tab.page.context().setOffline(false);
  await tab.button('Try again').click();
  await expect(tab.rows.first()).toContainText('Book 001');
});

test('at 375 px the page does not scroll sideways, and the menu navigates', async () => {
  const tab = await tabs.signedIn(it.portal, BOOKS, { viewport: { width: 375, height: 700 } });
  await expect(tab.rows).toHaveCount(100);
  expect(await tab.page.evaluate('document.documentElement.scrollWidth')).toBe(375);
  await tab.button('Menu').click();
  const models = tab.page.getByRole('navigation', { name: 'Models' });
  await models.getByRole('link', { name: 'Authors' }).click();
  await expect(tab.heading('Authors')).toBeVisible();
  await expect(models).toBeHidden();
});
