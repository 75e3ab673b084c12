import { test } from 'vitest';
import { usePortal } from '../support/use-portal.js';
import { pickAction, tick, tray } from './bulk.js';
import { expect } from './expect.js';
import { useBrowser } from './use-browser.js';

const it = usePortal(
  `CREATE TABLE sale (id serial PRIMARY KEY, name text NOT NULL, refunded int NOT NULL DEFAULT 0);
   INSERT INTO sale (name) VALUES ('Lamp'), ('Desk'), ('Chair');`,
  {
    config: `import { action, defineAdmin, defineConfig } from 'teal-admin';
      export default defineConfig({ models: [defineAdmin('sale', {
        readonlyFields: ['refunded'],
        actions: [action.update('refund', ({ params }) => ({ refunded: params.percent }), {
          requiresApproval: true, params: { percent: { type: 'integer', required: true } },
        })],
      })] });`,
  },
);
const tabs = useBrowser();
const refunds = () => it.db.value('SELECT array_agg(refunded ORDER BY id) FROM sale');

async function tabOf(username: string, rights: string[], path: string) {
  await it.portal.person(username, { 'public.sale': rights });
  const tab = await tabs.anonymous(it.portal);
  await tab.go(path);
  await tab.signIn(username);
  return tab;
}

test('one person asks, and another rejects the first request and approves the second', async () => {
  const clerk = await tabOf('clerk', ['change', 'approve:refund'], 'models/public.sale');
  async function ask(percent: string, reason: string) {
    await tick(clerk, 'Lamp').click();
    await tick(clerk, 'Chair').click();
    await pickAction(clerk, 'Refund');
    await clerk.input('Percent').fill(percent);
    await clerk.input('Reason').fill(reason);
    await clerk.button('Ask for approval of 2 sales').click();
    await expect(tray(clerk)).toContainText('Waiting for approval');
  }
  await ask('100', '<b>Broken</b> in the post');

  const boss = await tabOf('boss', ['view', 'approve:refund'], '');
  const request = boss.page.getByRole('region', { name: 'Request', exact: true });
  await expect(boss.page.getByRole('note')).toHaveText('clerk asks you to approve Refund.');
  await boss.link('Refund').click();
  await expect(request).toContainText('<b>Broken</b> in the post');
  await expect(request).toContainText('Percent100');
  await expect(boss.cells('name')).toHaveText(['Chair', 'Lamp']);
  boss.expectRefusals(422);
  await boss.button('Reject').click();
  await expect(request).toContainText('Say why you reject it.');
  await boss.input('Note').fill('Half is enough');
  await boss.button('Reject').click();
  await expect(tray(clerk)).toContainText('Rejected by boss: Half is enough');
  expect(await refunds()).toEqual([0, 0, 0]);

  await ask('50', 'Half, then');
  await boss.go('');
  await boss.page.getByRole('link', { name: 'Approvals 1 waiting' }).click();
  await boss.page.getByRole('table', { name: 'Waiting for you' }).getByRole('link').click();
  await expect(boss.button('Approve for 2 rows')).toBeEnabled();

  await clerk.page.goto(boss.page.url());
  await expect(clerk.page.getByRole('note')).toContainText('Nobody decides on their own request');
  await expect(clerk.button('Approve for 2 rows')).toHaveCount(0);

  await boss.button('Approve for 2 rows').click();
  await expect(request).toContainText('Approved by boss.');
  await expect(request).toContainText('Done');
  expect(await refunds()).toEqual([50, 0, 50]);
});
