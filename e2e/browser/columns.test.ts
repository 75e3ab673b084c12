import { test } from 'vitest';
import { usePortal } from '../support/use-portal.js';
import { expect } from './expect.js';
import { LIBRARY_SQL } from './library.js';
import { useBrowser } from './use-browser.js';

const BOOKS = 'models/public.book';
const it = usePortal(
  `${LIBRARY_SQL}; UPDATE book SET pages = NULL WHERE id = 1; INSERT INTO review (book_id, title) VALUES (3, '<b>Bold</b>')`,
  {
    config: `import { defineAdmin, defineConfig, display, html } from 'teal-admin';
    export default defineConfig({ models: [
      defineAdmin('book', {
        listDisplay: [
          'id', 'title', 'status', display('pages', { emptyValue: 'unknown', className: 'wide' }),
          display((book) => 1000 - book.id, { name: 'age', description: 'Age', ordering: '-id' }),
        ],
        listDisplayLinks: ['id', 'title'], sortableBy: ['title', 'status', 'age'], ordering: ['id'], listPerPage: 10,
      }),
      defineAdmin('review', {
        listDisplay: ['id', display((review) => html\`<em class="note" style="color: rgb(1, 2, 3)" onclick="alert(1)">\${review.title}</em>
          <a href="mailto:a@example.com">mail</a> <a href="javascript:alert(1)">run</a><style>em { display: none }</style><script>alert(1)</script>\`, { name: 'note' })],
        listDisplayLinks: null, ordering: ['-id'],
      }),
    ] });`,
  },
);
const tabs = useBrowser();
const DEFAULTS = ['ID', 'Title', 'Status', 'Pages', 'Age'];

test('columns are shown, hidden and moved, in the address and for the next visit', async () => {
  const tab = await tabs.signedIn(it.portal, BOOKS);
  await expect(tab.headers).toHaveText(DEFAULTS);
  await tab.button('Columns').click();
  await tab.input('ID').uncheck();
  await tab.input('Publisher').check();
  await tab.button('Move Publisher up').press('Enter');
  await tab.page.keyboard.press('Enter');
  const chosen = ['Title', 'Status', 'Publisher', 'Pages', 'Age'];
  await expect(tab.headers).toHaveText(chosen);
  await expect(tab.rows.first()).toContainText('South');
  await expect(tab.page).toHaveURL(/\?columns=title&columns=status&columns=publisher_id&/);

  await tab.go(BOOKS);
  await expect(tab.headers).toHaveText(chosen);
  await tab.button('Columns').click();
  await tab.button('Reset columns').click();
  await expect(tab.headers).toHaveText(DEFAULTS);
  await tab.page.reload();
  await expect(tab.headers).toHaveText(DEFAULTS);
});

test('a remembered column that no longer exists is dropped', async () => {
  const tab = await tabs.signedIn(it.portal, BOOKS);
  await tab.button('Columns').click();
  await tab.input('Age').uncheck();
  await tab.page.evaluate(
    `for (const [key, text] of Object.entries(localStorage)) localStorage.setItem(key, text.replace('"pages"', '"gone"'))`,
  );
  await tab.go(BOOKS);
  await expect(tab.headers).toHaveText(['ID', 'Title', 'Status']);
});

test("a column has its class, its empty value and the model's choice of links", async () => {
  const tab = await tabs.signedIn(it.portal, BOOKS);
  await expect(tab.page.locator('th.wide')).toHaveText('Pages');
  await expect(tab.page.locator('td.wide').first()).toHaveText('unknown');
  await expect(tab.rows.first().getByRole('link')).toHaveText(['1', 'Book 001']);
});

test('markup keeps what is harmless, and a list without links opens nothing', async () => {
  const tab = await tabs.signedIn(it.portal, 'models/public.review');
  const cell = tab.cells('note').first();
  await expect(cell).toHaveText('<b>Bold</b> mail run');
  await expect(cell.locator('em.note')).toHaveCSS('color', 'rgb(1, 2, 3)');
  await expect(cell.locator('[onclick], script, style, b')).toHaveCount(0);
  await expect(tab.rows.first().getByRole('link')).toHaveText(['mail']);
  await cell.locator('em').click();
  await expect(tab.page).toHaveURL(/public\.review$/);
});

test('Shift adds a column to the sort, by mouse or keyboard, and each can be taken out', async () => {
  const tab = await tabs.signedIn(it.portal, BOOKS);
  const first = tab.cells('title').first();
  await tab.link('Status').click();
  await expect(tab.link('Pages')).toHaveCount(0);
  await tab.link('Title').click({ modifiers: ['Shift'] });
  await expect(first).toHaveText('Book 010');
  await expect(tab.headers).toHaveText(['ID', 'Title2', 'Status1', 'Pages', 'Age']);
  await tab.link('Title').press('Shift+Enter');
  await expect(tab.page).toHaveURL(/o=status%2C-title$/);
  await tab.link('Stop sorting by Status').click();
  await expect(tab.cells('title').nth(1)).toHaveText('Book 249');
});

test('a column that sorts in reverse is ascending at the first click', async () => {
  const tab = await tabs.signedIn(it.portal, `${BOOKS}?o=title`);
  await tab.link('Age').click();
  await expect(tab.cells('age').first()).toHaveText('750');
  await expect(tab.headers.last()).toHaveAttribute('aria-sort', 'ascending');
});
