import { readFileSync } from 'node:fs';
import { test } from 'vitest';
import { usePortal } from '../support/use-portal.js';
import { expect } from './expect.js';
import { useBrowser } from './use-browser.js';

const it = usePortal(`
  CREATE TABLE member (id int PRIMARY KEY, name text, city text, password text NOT NULL);
  CREATE TABLE loan (id int PRIMARY KEY, member_id int NOT NULL REFERENCES member ON DELETE CASCADE, title text);
  INSERT INTO member VALUES (1, 'Ada', 'Leeds', 'one'), (2, 'Bo', 'York', 'two');
  INSERT INTO loan VALUES (1, 2, 'Emma'), (2, 2, 'Persuasion')`);
const tabs = useBrowser();

test('a change is reverted from its history', async () => {
  await it.admin.model('public.member').change(1, { city: 'Bath' });
  const tab = await tabs.signedIn(it.portal, 'models/public.member/rows/1/history');
  await tab.button('Revert').click();
  await expect(tab.dialog('Revert this change').getByRole('row', { name: 'City Bath Leeds' })).toBeVisible();
  await tab.button('Revert change').click();
  await expect(tab.page.getByText(/^Reverts entry \d+\.$/)).toBeVisible();
  expect(await it.db.value('SELECT city FROM member WHERE id = 1')).toBe('Leeds');
});

test('a deleted row is found in the log, exported, and restored with its dependants and a new secret', async () => {
  await it.admin.model('public.member').delete(2);
  const tab = await tabs.signedIn(it.portal, '');
  await tab.sidebarLink('Audit log').click();
  await tab.page.getByLabel('Action', { exact: true }).selectOption('Deleted');
  await expect(tab.rows).toHaveCount(3);
  await tab.page.getByLabel('Search', { exact: true }).fill('york');
  await expect(tab.rows).toHaveCount(1);
  await tab.page.reload();
  await expect(tab.rows).toHaveCount(1);

  const download = tab.page.waitForEvent('download');
  await tab.button('JSON Lines').click();
  expect(JSON.parse(readFileSync(await (await download).path(), 'utf8'))).toMatchObject({
    rowLabel: 'Bo',
    changes: { city: { from: 'York' } },
  });

  tab.expectRefusals(422);
  await tab.page.getByRole('button', { name: /^Details of entry/ }).click();
  await tab.button('Restore').click();
  await expect(tab.page.getByLabel('Restore 2 loans')).toBeChecked();
  await tab.button('Restore member').click();
  await expect(tab.page.getByText('This field is required.')).toBeVisible();
  await tab.dialog('Restore this member').locator('input[type=password]').fill('new');
  await tab.button('Restore member').click();
  await expect(tab.page.getByText('Restored the member “Bo”.')).toBeVisible();
  expect(
    await it.db.rows(
      'SELECT password, count(*)::int FROM member JOIN loan ON member_id = member.id GROUP BY 1',
    ),
  ).toEqual([{ password: 'new', count: 2 }]);
});
