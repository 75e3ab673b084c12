import { test } from 'vitest';
import { usePortal } from '../support/use-portal.js';
import { expect } from './expect.js';
import { LIBRARY_SQL } from './library.js';
import { useBrowser } from './use-browser.js';

const BOOKS = 'models/public.book';
const it = usePortal(
  `${LIBRARY_SQL};
  ALTER TABLE book ADD shelf text, ADD note text, ADD signed boolean, ADD sold_on date;
  UPDATE book SET shelf = (ARRAY['attic', 'cellar', 'hall'])[1 + id % 3], note = CASE WHEN id <= 4 THEN 'Read' WHEN id <= 9 THEN '' END,
    signed = CASE WHEN id <= 7 THEN true WHEN id > 10 THEN false END, sold_on = CASE WHEN id <= 2 THEN current_date - 2 END;
  UPDATE book SET added_at = '2023-03-05 20:00Z' WHERE id = 250`,
  {
    config: `import { defineAdmin, defineConfig, filters } from 'teal-admin';
      export default defineConfig({ models: [
        defineAdmin('book', {
          listDisplay: ['title', 'status'], ordering: ['title'], dateHierarchy: 'added_at',
          searchFields: ['title'], searchHelpText: 'Any part of the title',
          listFilter: ['status', 'publisher_id', 'signed', 'sold_on', filters.allValues('shelf'), filters.empty('note'),
            filters.custom('length', { title: 'Length', choices: [
              { value: 'short', label: 'Short', where: { pages__lte: 5 } }, { value: 'long', label: 'Long', where: { pages__gt: 247 } },
            ] })],
        }),
        defineAdmin('review', { listFilter: ['book_id'], showFacets: 'always', searchFields: [] }),
        defineAdmin('author', { listFilter: [filters.allValues('name')], showFacets: 'never' }),
      ] });`,
  },
);
const tabs = useBrowser();

test('the search has its help, and a model without one has no box', async () => {
  const tab = await tabs.signedIn(it.portal, BOOKS);
  await expect(tab.page.getByText('Any part of the title')).toBeVisible();
  await tab.go('models/public.review');
  await expect(tab.rows).toHaveCount(2);
  await expect(tab.page.getByRole('main').getByRole('searchbox')).toHaveCount(0);
});

test.each([
  ['Signed', 'Yes', 'signed__exact=true', 7],
  ['Signed', 'Is NULL', 'signed__isnull=true', 3],
  ['Note', 'Not empty', 'note__isempty=false', 4],
  ['Sold on', 'Past 7 days', 'sold_on__within=', 2],
])('the filter %s counts and applies "%s"', async (filter, choice, parameter, rows) => {
  const tab = await tabs.signedIn(it.portal, BOOKS);
  await tab.button(filter).click();
  await tab.input('Show counts').check();
  await expect(tab.button(choice)).toHaveAccessibleDescription(String(rows));
  await tab.button(choice).click();
  await expect(tab.rows).toHaveCount(rows);
  expect(tab.page.url()).toContain(parameter);
});

test('a custom filter and one of all values each take several choices', async () => {
  const tab = await tabs.signedIn(it.portal, BOOKS);
  const tick = (name) => tab.page.getByRole('checkbox', { name }).check();
  await tab.button('Length').click();
  await tick('Short');
  await tick('Long');
  await expect(tab.rows).toHaveCount(8);
  await tab.button('Length Short, Long').click();
  await tab.button('Shelf').click();
  await tick('attic');
  await tab.input('Find').fill('cel');
  await expect(tab.page.getByRole('checkbox', { name: 'hall' })).toHaveCount(0);
  await tick('cellar');
  await expect(tab.cells('title')).toHaveText(['Book 001', 'Book 003', 'Book 004', 'Book 249', 'Book 250']);
});

test('counts are fetched only when asked for, ignore their own filter, and are remembered', async () => {
  const tab = await tabs.signedIn(it.portal, `${BOOKS}?pages__lte=20`);
  const facets = tab.requestsTo('facets');
  const choice = (name) => tab.page.getByRole('checkbox', { name, exact: true });
  await tab.button('Status').click();
  await choice('draft').check();
  await expect(tab.rows).toHaveCount(2);
  expect(facets).toEqual([]);
  await tab.input('Show counts').check();
  await expect(choice('published')).toHaveAccessibleDescription('18');
  await expect(choice('withdrawn')).toHaveAccessibleDescription('0');
  expect(facets.map((url) => url.searchParams.get('facet'))).toEqual(['status']);
  await tab.page.reload();
  await tab.button('Publisher').click();
  await expect(choice('North')).toHaveAccessibleDescription('2');
});

test('a model can have counts always or never', async () => {
  const tab = await tabs.signedIn(it.portal, 'models/public.review');
  await tab.button('Book').click();
  await tab.input('Find').fill('002');
  await expect(tab.page.getByRole('checkbox', { name: 'Book 002', exact: true })).toHaveAccessibleDescription(
    '2',
  );
  await expect(tab.input('Show counts')).toHaveCount(0);
  await tab.go('models/public.author');
  await tab.button('Name').click();
  await expect(tab.page.getByRole('checkbox', { name: 'Ada', exact: true })).toHaveAccessibleDescription('');
  await expect(tab.input('Show counts')).toHaveCount(0);
});

test("the date hierarchy steps down and up in the browser's zone", async () => {
  const tab = await tabs.signedIn(it.portal, BOOKS, { timezoneId: 'Australia/Brisbane' });
  const links = tab.page.getByRole('navigation', { name: 'Dates' }).getByRole('link');
  await expect(links).toHaveText(['All dates', '2023', '2024']);
  await tab.link('2023').click();
  await tab.link('March').click();
  await expect(links).toHaveText(['All dates', '2023', 'March', '6']);
  await tab.link('6').click();
  await expect(tab.page).toHaveURL(/\?added_at__year=2023&added_at__month=3&added_at__day=6$/);
  await expect(tab.cells('title')).toHaveText(['Book 250']);
  await expect(tab.page.getByRole('button', { name: /^Remove filter/ })).toHaveCount(0);
  await tab.link('All dates').click();
  await expect(tab.rows).toHaveCount(100);
});
