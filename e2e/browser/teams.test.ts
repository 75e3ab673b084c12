import { test } from 'vitest';
import { ADMIN } from '../support/portal.js';
import { usePortal } from '../support/use-portal.js';
import { expect } from './expect.js';
import { useBrowser } from './use-browser.js';

const it = usePortal(
  `CREATE TABLE sale (id int PRIMARY KEY, name text NOT NULL, region text, card text, total int);
   INSERT INTO sale VALUES (1, 'Paris', 'EU', 'Visa 4242', 10), (2, 'Boston', 'US', 'Amex 0005', 20);`,
  {
    config: `export default { models: [{ target: 'sale', options: { listDisplay: ['name', 'region', 'card', 'total'] } }] };`,
  },
);
const tabs = useBrowser();

test('a superuser sets up a team with rules, its member gets only that, and a page says why', async () => {
  const { id } = await it.admin.ok('POST', '/users', { username: 'sam', password: ADMIN.password });
  const root = await tabs.signedIn(it.portal, `people/${id}`);
  await root.button('Add attribute').click();
  await root.input('Attribute name').fill('region');
  await root.input('Attribute value').fill('EU');
  await root.button('Save').click();
  await expect(root.page.getByText('Saved sam.')).toBeVisible();

  await root.sidebarLink('Teams').click();
  await root.button('Add team').click();
  await root.input('Name').fill('Support');
  await root.page.keyboard.press('Enter');
  await root.input('Username').fill('sam');
  await root.button('Add member').click();
  await root.input('sam is an admin').check();

  await root.button('Add grant').click();
  const submit = root.dialog('Add grant').getByRole('button', { name: 'Add grant' });
  await root.input('On').selectOption('Sales');
  await root.input('Change').check();
  await root.input('Rows').fill('regoin = $user.region');
  await root.input('Total: Read-only').check();
  root.expectRefusals(422);
  await submit.click();
  await expect(root.page.getByText(/has no field "regoin"/)).toBeVisible();
  await root.input('Rows').fill('region = $user.region');
  await submit.click();
  await expect(root.page.getByRole('list', { name: 'Grants' })).toContainText('region = $user.region');

  await root.button('Add grant').click();
  await root.input('On').selectOption('Sales');
  await root.input('View').check();
  await root.input('Card: Hidden').check();
  await submit.click();
  await expect(root.page.getByRole('list', { name: 'Grants' }).getByRole('listitem')).toHaveCount(2);

  const sam = await tabs.anonymous(it.portal);
  await sam.go('models/public.sale?o=id');
  await sam.signIn('sam');
  await expect(sam.page.locator('td.column-card')).toHaveText(['Visa 4242', 'Hidden']);
  await expect(sam.sidebarLink('Teams')).toBeVisible();
  await expect(sam.sidebarLink('People')).toHaveCount(0);
  await sam.link('Boston').click();
  await expect(sam.field('Total')).toContainText('20');
  await expect(sam.field('Card')).toHaveCount(0);

  await root.go('models/public.sale/rows/2');
  await root.link('Access').click();
  await root.input('Person').selectOption('sam');
  await expect(root.heading('What sam can do')).toBeVisible();
  await expect(root.page.getByRole('row', { name: /^Change No/ })).toContainText(
    'outside the rule of the team Support',
  );
  await expect(root.page.getByRole('row', { name: /^Card/ })).toContainText('Hidden by the team Support');
});
