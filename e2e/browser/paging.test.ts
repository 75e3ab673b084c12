import { test } from 'vitest';
import { usePortal } from '../support/use-portal.js';
import { expect } from './expect.js';
import { LIBRARY_SQL } from './library.js';
import { useBrowser } from './use-browser.js';

const BOOKS = 'models/public.book';
// Counting `gated` waits for as long as a test holds the advisory lock; its first page does not.
const it = usePortal(
  `${LIBRARY_SQL};
  CREATE TABLE large (id int PRIMARY KEY, name text);
  INSERT INTO large SELECT n, 'row ' || n FROM generate_series(1, 200000) n;
  CREATE TABLE guessed AS SELECT id, rpad(name, 100, '.') AS name FROM large; ALTER TABLE guessed ADD PRIMARY KEY (id);
  ANALYZE large, guessed;
  CREATE FUNCTION gate(n int) RETURNS boolean LANGUAGE plpgsql AS $$ BEGIN IF n > 400 THEN PERFORM pg_advisory_xact_lock_shared(7); END IF; RETURN true; END $$;
  CREATE VIEW gated AS SELECT n FROM generate_series(1, 500) n WHERE gate(n)`,
  {
    env: { TEAL_COUNT_TIMEOUT_MS: '700', TEAL_STATEMENT_TIMEOUT_MS: '1500' },
    config: `import { defineAdmin, defineConfig } from 'teal-admin';
      export default defineConfig({ models: [
        defineAdmin('book', { ordering: ['title'], listPerPage: 10, listMaxShowAll: 30, paginator: { maxOffset: 100, orphans: 2 } }),
        defineAdmin('author', { showFullResultCount: false, preserveFilters: false }),
        defineAdmin('guessed', { listCount: 'estimated' }),
      ] });`,
  },
);
const tabs = useBrowser();

test('pages are reached by number while that is cheap, and the last by its cursor', async () => {
  const tab = await tabs.signedIn(it.portal, BOOKS);
  await tab.link('Page 2').click();
  await expect(tab.count).toHaveText('11–20 of 250 books');
  await tab.link('Next').click();
  await expect(tab.link('Page 3')).toHaveAttribute('aria-current', 'page');
  await tab.input('Go to page').fill('10');
  await tab.page.keyboard.press('Enter');
  await expect(tab.rows.first()).toContainText('Book 091');
  await expect(tab.link('Page 11')).toHaveCount(0);
  await tab.link('Last').click();
  await expect(tab.count).toHaveText('241–250 of 250 books');
  await expect(tab.rows.last()).toContainText('Book 250');
  await tab.link('First').click();
  await expect(tab.rows.first()).toContainText('Book 001');
});

test('orphans get no page number of their own', async () => {
  const tab = await tabs.signedIn(it.portal, `${BOOKS}?pages__lte=22`);
  await expect(tab.page.getByRole('link', { name: /^Page / })).toHaveText(['1', '2']);
});

test('all rows are offered only when they are few, and the full count clears the filters', async () => {
  const tab = await tabs.signedIn(it.portal, `${BOOKS}?status__exact=draft`);
  await tab.link('Show all').click();
  await expect(tab.rows).toHaveCount(25);
  await expect(tab.link('Show pages')).toBeVisible();
  await tab.link('(250 in all)').click();
  await expect(tab.count).toHaveText('1–10 of 250 books');
  await expect(tab.link('Show all')).toHaveCount(0);
});

test('without the full count, a plain link clears the filters', async () => {
  const tab = await tabs.signedIn(it.portal, 'models/public.author?q=ada');
  await tab.link('(clear)').click();
  await expect(tab.rows).toHaveCount(3);
});

test('an estimate is refined after the rows, unless the model wants estimates', async () => {
  const tab = await tabs.signedIn(it.portal, 'models/public.large');
  await expect(tab.count).toHaveText(/^1–100 of 200,000/);
  const counts = tab.requestsTo('count');
  await tab.go('models/public.guessed');
  await expect(tab.count).toHaveText(/^1–100 of about /);
  await tab.link('Next').click();
  await expect(tab.count).toHaveText(/^101–200 of about /);
  await expect(tab.button('Count exactly')).toHaveCount(0);
  expect(counts).toEqual([]);
});

test('a slow count is left to a job, whose answer arrives by itself', async () => {
  await it.db.rows('SELECT pg_advisory_lock(7)');
  const tab = await tabs.signedIn(it.portal, 'models/public.gated?n__gt=0');
  await expect(tab.count).toHaveText(/^1–100 of (many|about)/);
  const queued = tab.page.waitForResponse((response) => response.request().method() === 'POST');
  await tab.button('Count exactly').click();
  await queued;
  await expect(tab.page.getByText('Counting…')).toBeVisible();
  await it.db.rows('SELECT pg_advisory_unlock(7)');
  await expect(tab.count).toHaveText(/^1–100 of 500 .*counted just now$/);
});

test('a sort that takes too long names its missing index, and there is a way back', async () => {
  const tab = await tabs.signedIn(it.portal, 'models/public.guessed?id__gt=5', {
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  tab.expectRefusals(504);
  await expect(tab.rows).toHaveCount(100);
  await it.db.rows('BEGIN');
  await it.db.rows('LOCK guessed');
  await tab.link('Name').click();
  await expect(tab.heading('That took too long')).toBeVisible();
  await it.db.rows('COMMIT');
  await expect(tab.page.getByRole('main')).toContainText(/Sorting by .*name has no index/i);
  await tab.button('Copy SQL').click();
  expect(await tab.page.evaluate('navigator.clipboard.readText()')).toMatch(
    /^CREATE INDEX CONCURRENTLY .*name/,
  );
  await tab.link('Back to the last view').click();
  await expect(tab.rows).toHaveCount(100);
  await expect(tab.page).toHaveURL(/\?id__gt=5$/);
});

test.each([
  ['book', 'Book 007', /\?q=007$/],
  ['author', 'Ada', /author$/],
])("leaving a reloaded %s form follows the model's preserveFilters", async (table, label, address) => {
  const tab = await tabs.signedIn(it.portal, `models/public.${table}?q=${label.slice(-3)}`);
  await tab.link(label).click();
  await expect(tab.heading(label)).toBeVisible();
  await tab.page.reload();
  await tab.link('Cancel').click();
  await expect(tab.page).toHaveURL(address);
});
