import { beforeEach, test } from 'vitest';
import { usePortal } from '../support/use-portal.js';
import { bar, BOOKS, downloadOf, jobCard, pickAction, tick, tray } from './bulk.js';
import { expect } from './expect.js';
import { LIBRARY_SQL } from './library.js';
import { useBrowser } from './use-browser.js';

const it = usePortal(`${LIBRARY_SQL}; ALTER TABLE book ADD CONSTRAINT thin CHECK (pages < 1000)`, {
  config: `import { action, defineAdmin, defineConfig, field, sql } from 'teal-admin';
    export default defineConfig({ models: [
      defineAdmin('book', {
        ordering: ['id'], listPerPage: 10,
        actions: [
          action.update('grow', { pages: sql\`\${field('pages')} + 1\` }, { description: 'Add a page' }),
          action.update('withdraw', { status: 'withdrawn' }, { confirm: false }),
          action('extend', {
            params: { extra: { type: 'integer', required: true, initial: 5 } },
            validate: ({ params }) => params.extra > 995 && { extra: 'Give at most 995.' },
            hasPermission: ({ row }) => row?.title !== 'Book 020',
            run({ rows, params, skip }) {
              for (const book of rows) {
                if (book.status === 'draft') skip(book, 'It is a draft.');
                else book.pages += params.extra;
              }
            },
          }),
          action('titles', {
            description: 'List the titles', confirm: false, permissions: ['view'], file: { name: 'titles.txt' },
            run: ({ rows, write }) => rows.forEach((book) => write(book.title + '\\n')),
          }),
        ],
      }),
    ] });`,
});
const tabs = useBrowser();
const unchanged = () => it.db.value('SELECT array_agg(id ORDER BY id) FROM book WHERE pages = id');
const changed = () => it.db.value('SELECT count(*)::int FROM book WHERE pages <> id');
const progressOf = async (area) => Number(await area.getByRole('progressbar').getAttribute('aria-valuenow'));

beforeEach(() =>
  it.db.rows(
    `UPDATE book SET pages = id, status = CASE WHEN id % 10 = 0 THEN 'draft' ELSE 'published' END::status`,
  ),
);

/** Confirms at a speed that leaves the job running for longer than any test. */
async function runSlowly(tab, button) {
  await tab.button('Limit its speed').click();
  await tab.input('rows a second').fill('2');
  await tab.button(button).click();
}

test('all that match, less two, are run, watched, paused, resumed and undone', async () => {
  const tab = await tabs.signedIn(it.portal, `${BOOKS}?status__exact=published`);
  await tick(tab, 'this page').click();
  await tab.button('Select all 225 that match').click();
  await tick(tab, 'Book 003').click();
  await tab.link('Next').click();
  await tick(tab, 'Book 015').click();
  await expect(bar(tab)).toContainText('223 books selected, all but 2');

  await pickAction(tab, 'Add a page');
  await expect(tab.heading('Run "Add a page" on 223 books?')).toBeVisible();
  const sent = tab.page.waitForRequest(/actions\/grow$/);
  await runSlowly(tab, 'Run on 223 books');
  expect((await sent).postDataJSON()).toMatchObject({
    selection: { filter: { status__exact: 'published' }, except: ['3', '15'] },
    expectedCount: 223,
  });
  await expect(tray(tab)).toContainText(/[1-9]\d* of 223 · [\d.]+ rows\/s · \d+ (s|min) left/);
  await expect(bar(tab)).toHaveCount(0);

  await tab.button('Pause').click();
  await expect(tray(tab)).toContainText('Paused');
  await tab.link('Details').click();
  await tab.page.reload();
  await expect(jobCard(tab)).toContainText('Paused');
  const atPause = await progressOf(jobCard(tab));
  expect(atPause).toBeLessThan(223);
  await tab.button('Change the speed limit').click();
  await tab.input('rows a second').fill('');
  await tab.button('Apply').click();
  await expect(tab.button('Change the speed limit')).toBeFocused();
  expect(await changed()).toBe(atPause);

  await tab.button('Resume').click();
  await expect(jobCard(tab)).toContainText(/223 books\./);
  expect(await it.db.value('SELECT count(*)::int FROM book WHERE pages = id + 1')).toBe(223);
  expect((await unchanged()).filter((id) => id % 10 !== 0)).toEqual([3, 15]);

  await it.db.rows('UPDATE book SET pages = 900 WHERE id = 7');
  await tab.button('Undo').click();
  await tab.button('Undo 223 rows').click();
  await expect(jobCard(tab)).toContainText('Undid the change to 222 books. 1 was skipped.');
  await expect(tab.rows).toHaveText([/Book 007.*changed since/]);
  expect(await it.db.rows('SELECT id, pages FROM book WHERE pages <> id')).toEqual([{ id: 7, pages: 900 }]);
  await tab.link('An earlier job').click();
  await expect(jobCard(tab)).toContainText('Undone');
});

test('a few rows get their message and their new values in place, and can be undone there', async () => {
  const tab = await tabs.signedIn(it.portal, BOOKS);
  await tick(tab, 'Book 002').click();
  await pickAction(tab, 'Withdraw');
  await expect(tray(tab)).toContainText('1 book.');
  await expect(tab.cells('status').nth(1)).toHaveText('withdrawn');
  await tab.button('Undo').click();
  await tab.button('Undo 1 row').click();
  await expect(tab.cells('status').nth(1)).toHaveText('published');
});

test('a form shows its errors, bad rows are listed with reasons, and failed ones are retried', async () => {
  const tab = await tabs.signedIn(it.portal, BOOKS);
  tab.expectRefusals(422);
  await tick(tab, 'this page').click();
  await pickAction(tab, 'Extend');
  await expect(tab.input('Extra')).toHaveValue('5');
  await expect(tab.input('Extra')).toBeFocused();
  await tab.input('Extra').fill('996');
  await tab.button('Run on 10 books').click();
  await expect(tab.field('Extra')).toContainText('Give at most 995.');
  await tab.input('Extra').fill('992');
  await tab.input('Extra').press('Enter');
  await expect(tray(tab)).toContainText('7 books. 2 failed and 1 was skipped.');

  await tab.link('See which').click();
  await expect(tab.rows).toHaveText([/Book 008.+/, /Book 009.+/]);
  await tab.link('Skipped 1').click();
  await expect(tab.rows).toHaveText([/Book 010It is a draft\./]);
  await it.db.rows('UPDATE book SET pages = 1 WHERE id IN (8, 9)');
  await tab.button('Retry 2 rows').click();
  await expect(jobCard(tab)).toContainText('9 books. 1 was skipped.');
  expect(await it.db.value('SELECT array_agg(pages) FROM book WHERE id IN (8, 9)')).toEqual([993, 993]);
});

test('an update changes only the fields that were chosen, and a blank one becomes NULL', async () => {
  const tab = await tabs.signedIn(it.portal, BOOKS);
  await tick(tab, 'Book 004').click();
  await tick(tab, 'Book 005').click();
  await pickAction(tab, 'Update books');
  await expect(tab.button('Update 2 books')).toBeDisabled();
  await tab.button('Choose a field').click();
  await tab.choose('Publisher');
  await tab.page.getByRole('dialog').getByLabel('Publisher', { exact: true }).fill('We');
  await tab.page.getByRole('option', { name: 'West' }).click();
  for (const field of ['Status', 'Pages']) {
    await tab.button('Another field').click();
    await tab.choose(field);
  }
  await expect(tab.field('Pages').getByRole('textbox')).toBeFocused();
  await tab.button('Leave Status as it is').click();
  await tab.button('Update 2 books').click();
  await expect(tray(tab)).toContainText('Updated 2 books.');
  expect(await it.db.rows('SELECT id, pages, status FROM book WHERE publisher_id = 3 ORDER BY id')).toEqual([
    { id: 4, pages: null, status: 'published' },
    { id: 5, pages: null, status: 'published' },
  ]);
});

test('deleting says what goes with the rows', async () => {
  await it.db.rows(`INSERT INTO book (id, title, publisher_id) VALUES (901, 'Old', 1), (902, 'Older', 1)`);
  await it.db.rows('INSERT INTO review (book_id) VALUES (901), (902), (902)');
  const tab = await tabs.signedIn(it.portal, `${BOOKS}?id__gte=900`);
  await tick(tab, 'this page').click();
  await pickAction(tab, 'Delete books');
  await expect(tab.page.getByRole('dialog')).toContainText('3 reviews will be deleted.');
  await tab.button('Delete 2 books').click();
  await expect(tray(tab)).toContainText('Deleted 2 books.');
  await expect(tab.heading('No books match')).toBeVisible();
  expect(await it.db.value('SELECT count(*)::int FROM review WHERE book_id > 900')).toBe(0);
});

test('nothing changes when more rows match than were confirmed', async () => {
  const tab = await tabs.signedIn(it.portal, `${BOOKS}?status__exact=draft`);
  await tick(tab, 'this page').click();
  await tab.button('Select all 25 that match').click();
  await pickAction(tab, 'Withdraw');
  await expect(tab.button('Run on 25 books')).toBeEnabled();
  await it.db.rows(`UPDATE book SET status = 'draft' WHERE id = 1`);
  await tab.button('Run on 25 books').click();
  await expect(tray(tab).locator('[data-level="error"]')).toContainText('25');
  expect(await it.db.value(`SELECT count(*)::int FROM book WHERE status = 'withdrawn'`)).toBe(0);
});

test("an action's file is downloaded", async () => {
  const tab = await tabs.signedIn(it.portal, BOOKS);
  await tick(tab, 'Book 001').click();
  await tick(tab, 'Book 003').click();
  expect(await downloadOf(tab, () => pickAction(tab, 'List the titles'))).toEqual({
    name: 'titles.txt',
    text: 'Book 001\nBook 003\n',
  });
});

test("a row's page offers the actions allowed on it, and shows their result", async () => {
  const tab = await tabs.signedIn(it.portal, `${BOOKS}/rows/20`);
  await tab.button('Actions').click();
  await expect(tab.page.getByRole('menuitem')).toHaveText(['Add a page…', 'Withdraw', 'List the titles']);
  await tab.choose('Add a page');
  await tab.button('Run on 1 book').click();
  await expect(tab.input('Pages')).toHaveValue('21');
});

test('at 375 px a job is started, outlasts a reload, is found under Jobs and is cancelled', async () => {
  const tab = await tabs.signedIn(it.portal, BOOKS, { viewport: { width: 375, height: 700 } });
  await tick(tab, 'Book 001').click();
  await tab.button('Select all 250').click();
  await expect(tab.button('Clear selection')).toBeInViewport({ ratio: 1 });
  await pickAction(tab, 'Add a page');
  await runSlowly(tab, 'Run on 250 books');
  await expect(tray(tab)).toContainText(/[1-9]\d* of 250/);
  await tab.page.reload();
  await expect(tab.link('Details')).toBeInViewport({ ratio: 1 });

  await tab.button('Menu').click();
  await tab.page.getByRole('link', { name: 'Jobs', exact: true }).click();
  await tab.link('Under way').click();
  await expect(tab.rows).toHaveText([/Add a page.*Running.*of 250/]);
  await tab.link('Add a page').click();
  await expect(tray(tab)).toBeHidden();
  await tab.button('Cancel').click();
  await tab.button('Cancel the job').click();
  await expect(jobCard(tab)).toContainText('The job was cancelled.');
  expect(await changed()).toBe(await progressOf(jobCard(tab)));
  await tab.page.goBack();
  await expect(tab.heading('No jobs are under way')).toBeVisible();
});

test("someone else's job is not found", async () => {
  const { job } = await it.admin.ok('POST', '/sites/admin/models/public.book/actions/titles', {
    selection: { ids: [1] },
  });
  await it.portal.person('vera', { 'public.book': ['view'] });
  const tab = await tabs.anonymous(it.portal);
  tab.expectRefusals(404);
  await tab.go(`jobs/${job}`);
  await tab.signIn('vera');
  await expect(tab.heading('Not found')).toBeVisible();
  await tab.go('jobs');
  await expect(tab.heading('No jobs yet')).toBeVisible();
});
