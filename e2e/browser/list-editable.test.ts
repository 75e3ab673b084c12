import { test } from 'vitest';
import { usePortal } from '../support/use-portal.js';
import { expect } from './expect.js';
import { LIBRARY_SQL } from './library.js';
import { useBrowser } from './use-browser.js';

const BOOKS = 'models/public.book';
const it = usePortal(LIBRARY_SQL, {
  config: `import { defineAdmin, defineConfig } from 'teal-admin';
  export default defineConfig({ models: [
    defineAdmin('book', {
      listDisplay: ['title', 'status', 'pages', 'publisher'], listEditable: ['status', 'pages', 'publisher_id'],
      ordering: ['id'], listPerPage: 10,
      readonlyFields: ({ row }) => (row?.id === 9 ? ['pages'] : []),
    }),
  ] });`,
});
const tabs = useBrowser();
const pages = (...ids) =>
  it.db.value('SELECT array_agg(pages ORDER BY id) FROM book WHERE id = ANY($1)', [ids]);

test('cells are edited over several pages and saved together', async () => {
  const tab = await tabs.signedIn(it.portal, BOOKS);
  await tab.input('Status of Book 001').selectOption('withdrawn');
  await tab.input('Publisher of Book 001').click();
  await tab.page.getByRole('option', { name: 'West' }).click();
  await expect(tab.input('Pages of Book 008')).toBeVisible();
  await expect(tab.input('Pages of Book 009')).toHaveCount(0);
  await tab.link('Next').click();
  await tab.input('Pages of Book 011').fill('1100');
  await expect(tab.page.getByText('2 books changed, 1 not on this page')).toBeVisible();
  await tab.page.keyboard.press('Enter');
  await expect(tab.page.getByText('Saved 2 books.')).toBeVisible();
  await expect(tab.input('Pages of Book 011')).toHaveValue('1100');
  await expect(tab.button('Save')).toHaveCount(0);
  expect(
    await it.db.rows('SELECT status, pages, publisher_id FROM book WHERE id IN (1, 11) ORDER BY id'),
  ).toEqual([
    { status: 'withdrawn', pages: 1, publisher_id: 3 },
    { status: 'published', pages: 1100, publisher_id: 2 },
  ]);
});

test('one bad row saves nothing, and its error is on its cell', async () => {
  const tab = await tabs.signedIn(it.portal, BOOKS);
  tab.expectRefusals(422);
  await tab.input('Pages of Book 002').fill('20');
  await tab.input('Pages of Book 003').fill('many');
  await tab.button('Save').click();
  await tab.summary.getByRole('link', { name: 'Book 003 › Pages' }).click();
  await expect(tab.input('Pages of Book 003')).toBeFocused();
  await expect(tab.input('Pages of Book 003')).toHaveAccessibleDescription(/number/);
  expect(await pages(2, 3)).toEqual([2, 3]);
  await tab.button('Discard').click();
  await expect(tab.input('Pages of Book 002')).toHaveValue('2');
});

test('a conflict with plain SQL is settled in the dialog', async () => {
  const tab = await tabs.signedIn(it.portal, BOOKS);
  tab.expectRefusals(409);
  await tab.input('Pages of Book 004').fill('40');
  await tab.input('Pages of Book 005').fill('50');
  await it.db.rows('UPDATE book SET pages = 777 WHERE id IN (4, 5)');
  await tab.button('Save').click();
  await tab.settle('Book 004 › Pages', 'Keep mine');
  await tab.settle('Book 005 › Pages', 'Take theirs');
  await tab.button('Save with these values').click();
  await expect(tab.page.getByText('Saved 1 book.')).toBeVisible();
  await expect(tab.input('Pages of Book 005')).toHaveValue('777');
  expect(await pages(4, 5)).toEqual([40, 777]);
});

test('the rows do not wait for their inputs, and leaving with edits asks first', async () => {
  const tab = await tabs.signedIn(it.portal, '');
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await tab.page.route('**/list-forms', (route) => held.then(() => route.continue()));
  await tab.go(BOOKS);
  await expect(tab.cells('pages').nth(5)).toHaveText('6');
  const before = await tab.cells('pages').nth(5).boundingBox();
  release();
  await tab.input('Pages of Book 006').fill('60');
  expect(await tab.cells('pages').nth(5).boundingBox()).toEqual(before);
  await tab.link('Book 007').click();
  await tab.button('Keep editing').click();
  await expect(tab.input('Pages of Book 006')).toHaveValue('60');
});
