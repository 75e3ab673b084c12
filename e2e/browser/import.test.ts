import { truncate, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { scratchFolder } from '@teal/testing';
import { test } from 'vitest';
import { usePortal } from '../support/use-portal.js';
import { BOOKS, downloadOf, tray } from './bulk.js';
import { expect } from './expect.js';
import { LIBRARY_SQL } from './library.js';
import { useBrowser } from './use-browser.js';

const it = usePortal(
  `${LIBRARY_SQL}; CREATE TABLE event (id serial PRIMARY KEY, name text NOT NULL, day date)`,
);
const tabs = useBrowser();
const result = (tab) => tab.page.getByRole('region', { name: 'Result' });
const csv = (name, lines) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(lines.join('\n')) });

async function upload(tab, button, file) {
  const [chooser] = await Promise.all([tab.page.waitForEvent('filechooser'), tab.button(button).click()]);
  await chooser.setFiles(file);
}

test('a file with errors is checked, mended and imported', async () => {
  const books = () =>
    it.db.rows(
      `SELECT title, pages, publisher_id FROM book WHERE title LIKE 'New%' OR id = 1 ORDER BY title`,
    );
  const file = (pages, publisher) =>
    csv('books.csv', [
      'TITLE;Length;Publisher',
      'Book 001;77;South',
      'New A;10;West',
      `New B;${pages};North`,
      `New C;30;${publisher}`,
    ]);
  const tab = await tabs.signedIn(it.portal, BOOKS);
  await tab.link('Import').click();
  await upload(tab, 'Choose a file', file('twenty', 'East'));
  await expect(tab.page.getByText('semicolons')).toBeVisible();
  await expect(tab.input('Field for TITLE')).toHaveValue('title');
  await expect(tab.input('Field for Length')).toHaveValue('');
  await tab.input('Field for Length').selectOption('pages');
  await tab.input('Add or update').check();
  await tab.page.getByRole('combobox', { name: 'Match books by' }).selectOption({ label: 'Title' });
  await tab.button('Start the dry run').click();

  await expect(result(tab)).toContainText('1 book would be added and 1 changed');
  await expect(tab.rows).toHaveText([/^4RefusedLength: .*twenty/, /^5RefusedPublisher: .*East/]);
  await tab.link('To change 1').click();
  await tab.page.reload();
  await expect(tab.rows).toHaveText([/Book 001Pages: 1 → 77/]);

  await upload(tab, 'Upload the mended file', file('20', 'West'));
  await expect(result(tab)).toContainText('3 books would be added and 1 changed');
  expect(await books()).toEqual([{ title: 'Book 001', pages: 1, publisher_id: 2 }]);
  await tab.button('Import 4 books').click();
  await expect(result(tab)).toContainText('3 books were added and 1 changed');
  expect(await books()).toEqual([
    { title: 'Book 001', pages: 77, publisher_id: 2 },
    { title: 'New A', pages: 10, publisher_id: 3 },
    { title: 'New B', pages: 20, publisher_id: 1 },
    { title: 'New C', pages: 30, publisher_id: 3 },
  ]);
  await tab.link('Go to the books').click();
  await expect(tab.count).toContainText('253 books');
});

test('an ambiguous date is asked about, and refused rows can be downloaded after the import', async () => {
  const tab = await tabs.signedIn(it.portal, 'models/public.event/import', {
    viewport: { width: 375, height: 700 },
  });
  await upload(tab, 'Choose a file', csv('events.csv', ['Name,Day', 'Fair,03/04/2025', 'Talk,soon']));
  const question = tab.page.getByRole('group', { name: /03\/04\/2025/ });
  await expect(question.getByRole('radio')).toHaveCount(2);
  await expect(question.getByRole('radio', { checked: true })).toHaveCount(0);
  await expect(tab.button('Start the dry run')).toBeDisabled();
  await question.getByRole('radio', { name: /March/ }).check();
  await expect(tab.button('Start the dry run')).toBeEnabled();
  await question.getByRole('radio', { name: /April/ }).check();
  await tab.button('Start the dry run').click();
  await tab.button('Import 1 event').click();
  await expect(result(tab)).toContainText('1 event was added');
  expect(await it.db.rows('SELECT name, day::text FROM event')).toEqual([
    { name: 'Fair', day: '2025-04-03' },
  ]);
  const { text } = await downloadOf(tab, () => tab.link('Download the refused rows').click());
  expect(text).toContain('Talk,soon');
  expect(text).not.toContain('Fair');
});

test('a dry run that is left goes on, and its report is a click away', async () => {
  const tab = await tabs.signedIn(it.portal, 'models/public.event/import');
  await upload(tab, 'Choose a file', csv('events.csv', ['Name', 'Walk']));
  // Holding back the news of the job keeps it under way, as far as the page knows.
  let release;
  const left = new Promise((resolve) => (release = resolve));
  await tab.page.route('**/api/v1/jobs/*', (route) => left.then(() => route.continue()));
  await tab.button('Start the dry run').click();
  await expect(tab.page.locator('[aria-current="step"]')).toHaveText('Dry run');
  await tab.link('Events').click();
  await expect(tab.button('Export')).toBeVisible();
  release();
  await expect(tray(tab)).toContainText('Checked 1 row');
  await tab.link('Details').click();
  await expect(result(tab)).toContainText('1 event would be added');
});

test('a file past the stated size is refused before it is sent, and an unreadable one in words', async () => {
  const huge = join(scratchFolder(), 'huge.csv');
  await writeFile(huge, '');
  await truncate(huge, 513 * 1024 ** 2);
  const tab = await tabs.signedIn(it.portal, `${BOOKS}/import`);
  const sent = tab.requestsTo('imports');
  await expect(tab.page.getByText('At most 512 MiB')).toBeVisible();
  await upload(tab, 'Choose a file', huge);
  await expect(tab.page.getByRole('main').getByRole('alert')).toContainText('“huge.csv” has 513 MiB');
  expect(sent).toEqual([]);

  tab.expectRefusals(400);
  await upload(tab, 'Choose a file', csv('empty.csv', []));
  await expect(tab.page.getByRole('main').getByRole('alert')).toContainText(/empty|no rows/);
});

test('someone who may only view is offered no import, and an upload that is gone says so', async () => {
  await it.portal.person('vera', { 'public.book': ['view'], 'public.event': ['view', 'add'] });
  const tab = await tabs.anonymous(it.portal);
  await tab.go(BOOKS);
  await tab.signIn('vera');
  await expect(tab.button('Export')).toBeVisible();
  await expect(tab.link('Import')).toHaveCount(0);
  await tab.go(`${BOOKS}/import`);
  await expect(tab.heading('You do not have access')).toBeVisible();

  tab.expectRefusals(404);
  await tab.go(`models/public.event/import/${crypto.randomUUID()}`);
  await expect(tab.heading('This file is no longer here')).toBeVisible();
});
