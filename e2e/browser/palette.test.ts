import { test } from 'vitest';
import { usePortal } from '../support/use-portal.js';
import { expect } from './expect.js';
import type { Tab } from './tab.js';
import { useBrowser } from './use-browser.js';

const it = usePortal(
  `CREATE TABLE sale (id int PRIMARY KEY, name text, paid boolean, created_at timestamptz);
   INSERT INTO sale SELECT n, 'Sale ' || n, false, now() - n * interval '1 hour' FROM generate_series(1, 120) n;
   CREATE TABLE town (id int PRIMARY KEY, name text);
   INSERT INTO town VALUES (1, 'Riverside'), (2, '<b>Hillside</b>');`,
  {
    config: `import { action, defineAdmin, defineConfig } from 'teal-admin';
      export default defineConfig({ models: [defineAdmin('sale', { actions: [action.update('settle', { paid: true })] })] });`,
  },
);
const tabs = useBrowser();

async function find({ page }: Tab, text: string, option: string | RegExp) {
  await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
  await page.keyboard.press('ControlOrMeta+k');
  await expect(page.getByRole('combobox', { name: 'Search and commands' })).toBeFocused();
  await page.keyboard.type(text);
  await expect(page.getByRole('dialog').getByRole('option', { selected: true })).toHaveText(option);
  await page.keyboard.press('Enter');
}

test('the palette finds a row, a model, a view and an action', async () => {
  await it.admin.ok('POST', '/sites/admin/models/public.sale/views', {
    name: 'Unpaid',
    query: 'paid__exact=false',
  });
  const tab = await tabs.signedIn(it.portal, '');
  await find(tab, 'hills', '<b>Hillside</b> Town');
  await expect(tab.page).toHaveURL(/public\.town\/rows\/2$/);
  await find(tab, 'towns', /^Towns/);
  await expect(tab.rows).toHaveCount(2);
  await find(tab, 'unpaid', 'Unpaid Sales');
  await expect(tab.page).toHaveURL(/public\.sale\?paid__exact=false$/);

  await tab.input('Select Sale 120').check();
  await expect(tab.button('Actions')).toBeVisible();
  await find(tab, 'sett', /^Settle/);
  await tab.page
    .getByRole('dialog')
    .getByRole('button', { name: /^Settle/ })
    .click();
  await expect.poll(() => it.db.value('SELECT array_agg(id) FROM sale WHERE paid')).toEqual([120]);
});

test('the sheet lists the shortcuts, and switches the plain ones off', async () => {
  const tab = await tabs.signedIn(it.portal, 'models/public.town');
  const { keyboard } = tab.page;
  await expect(tab.rows).toHaveCount(2);
  await keyboard.press('n');
  await expect(tab.page).toHaveURL(/\/add$/);
  await tab.go('jobs');
  await expect(tab.heading('Jobs')).toBeVisible();
  await keyboard.type('gl');
  await expect(tab.heading('Audit log')).toBeVisible();

  await keyboard.press('?');
  await expect(tab.dialog('Keyboard shortcuts')).toContainText('Save and keep editing');
  await tab.page.getByRole('switch', { name: 'Use the shortcuts that are plain' }).click();
  await keyboard.press('Escape');
  await expect(tab.page.getByRole('dialog')).toHaveCount(0);
  await keyboard.type('gj');
  await expect(tab.page).toHaveURL(/\/audit$/);
  await find(tab, 'jobs', 'Jobs');
  await expect(tab.heading('Jobs')).toBeVisible();
});

test('the home page has counts, charts and the jobs under way', async () => {
  const start = { selection: { filter: {} }, rateLimit: 1 };
  const { job } = await it.admin.ok('POST', '/sites/admin/models/public.sale/actions/settle', start);
  const tab = await tabs.signedIn(it.portal, '');
  const card = (name: string) =>
    tab.page
      .getByRole('main')
      .getByRole('listitem')
      .filter({ hasText: new RegExp(`^${name}`) });
  await expect(card('Sales').getByRole('img')).toHaveAccessibleName('Created at: 120 in the last 30 days');
  await expect(card('Towns')).toHaveText('Towns2');
  await expect(tab.inline('Under way').getByRole('progressbar')).toBeVisible();
  await it.admin.ok('POST', `/jobs/${job}/cancel`);
  await expect(tab.inline('Under way')).toHaveCount(0);
});
