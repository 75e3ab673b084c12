import { describe, test } from 'vitest';
import { BOOKSTORE_ARGS, bookstoreDatabase } from '../support/bookstore.js';
import { usePortal } from '../support/use-portal.js';
import { expect } from './expect.js';
import { useBrowser } from './use-browser.js';

const tabs = useBrowser();

describe.each([
  ['one process under a base path', { args: [...BOOKSTORE_ARGS, '--base-path', '/admin'] }],
  ['a process for each service', { args: BOOKSTORE_ARGS, split: true }],
])('%s', (_, options) => {
  const it = usePortal(() => bookstoreDatabase(60), options);

  test('a person signs in, searches, edits, reads the history and deletes', async () => {
    const id = await it.db.value(`
      INSERT INTO book (title, slug, isbn, pages, "publisherId")
      SELECT 'Zymurgy at Home', 'zymurgy', '9990000000001', 120, min(id) FROM publisher RETURNING id`);
    const others = () =>
      it.db.value(`SELECT to_jsonb(book) - '{title,updatedAt,version}'::text[] FROM book WHERE id = $1`, [
        id,
      ]);
    const before = await others();
    const tab = await tabs.anonymous(it.portal);
    const { page } = tab;

    await tab.go('');
    await tab.signIn();
    await tab.link('Books').click();
    await expect(page).toHaveTitle('Books · Catalogue · Bookstore');
    await expect(page.getByText('61 books')).toBeVisible();
    await page.getByRole('searchbox').fill('zymurgy');
    await expect(tab.rows).toHaveCount(1);

    await tab.link('Zymurgy at Home').click();
    await tab.input('Title').fill('Zymurgy Abroad');
    await tab.save();
    await expect(page.getByText('Saved the book “Zymurgy Abroad”.')).toBeVisible();
    await expect(page).toHaveURL(`${it.portal.url}models/catalogue.book?q=zymurgy`);
    expect(await it.db.value('SELECT title FROM book WHERE id = $1', [id])).toBe('Zymurgy Abroad');
    expect(await others()).toEqual(before);

    await tab.link('Zymurgy Abroad').click();
    await tab.link('History').click();
    await page.waitForURL(/history$/);
    await page.reload();
    await expect(page.getByText('root changed this book')).toBeVisible();
    await expect(tab.rows.filter({ hasText: 'Title' }).getByRole('cell')).toHaveText([
      'Zymurgy at Home',
      'Zymurgy Abroad',
    ]);

    await tab.link('Zymurgy Abroad').click();
    await tab.link('Delete').click();
    await tab.button('Delete book').click();
    await expect(tab.heading('No books match')).toBeVisible();
    expect(await it.db.rows('SELECT FROM book WHERE id = $1', [id])).toEqual([]);

    await page.getByRole('link', { name: 'Home', exact: true }).click();
    await page.getByRole('region', { name: 'Recent actions' }).getByRole('link').first().click();
    await expect(page.getByText('This book has been deleted.')).toBeVisible();
  });
});
