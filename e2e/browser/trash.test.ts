import { test } from 'vitest';
import { BOOKSTORE_ARGS, bookstoreDatabase } from '../support/bookstore.js';
import { usePortal } from '../support/use-portal.js';
import { expect } from './expect.js';
import { useBrowser } from './use-browser.js';

const it = usePortal(() => bookstoreDatabase(20), { args: BOOKSTORE_ARGS });
const tabs = useBrowser();

test('a deleted review waits in the trash, is restored, and its history says so', async () => {
  await it.db.rows('DELETE FROM review WHERE "deletedAt" IS NOT NULL');
  const id = await it.db.value('SELECT min(id) FROM review');
  const row = `models/catalogue.review/rows/${id}`;
  const tab = await tabs.signedIn(it.portal, `${row}/delete`);
  await expect(tab.page.getByText('It goes to the trash')).toBeVisible();
  await tab.button('Delete review').click();
  await tab.link('Trash').click();
  await expect(tab.rows).toHaveCount(1);
  await expect(tab.rows.locator('a[href*="catalogue.review"]')).toHaveCount(0);
  await tab.rows.getByRole('button', { name: /^Restore/ }).click();
  await expect(tab.heading('The trash is empty')).toBeVisible();
  expect(await it.db.value('SELECT "deletedAt" FROM review WHERE id = $1', [id])).toBeNull();

  await tab.go(`${row}/history`);
  await expect(tab.page.getByText('root restored this review')).toBeVisible();
  await tab.go('models/catalogue.font');
  await expect(tab.rows.first()).toBeVisible();
  await expect(tab.link('Trash')).toHaveCount(0);
});
