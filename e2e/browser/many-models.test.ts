import { wideSchemaSql } from '@teal/testing';
import { test } from 'vitest';
import { usePortal } from '../support/use-portal.js';
import { expect } from './expect.js';
import { useBrowser } from './use-browser.js';

const it = usePortal(wideSchemaSql());
const tabs = useBrowser();

test('among 400 models the sidebar unfolds one app, and finds any model from the keyboard', async () => {
  const tab = await tabs.signedIn(it.portal, 'models/crm.ticket');
  const sidebar = tab.page.getByRole('navigation', { name: 'Models' });
  await expect(sidebar.getByRole('button')).toHaveCount(8);
  await expect(sidebar.getByRole('link')).toHaveCount(50);
  await expect(sidebar.locator('[aria-current]')).toBeInViewport();

  await tab.input('Find a model').focus();
  await tab.page.keyboard.type('logistics ledger rule');
  await expect(sidebar.getByRole('link')).toHaveText(['Ledger rules']);
  await tab.page.keyboard.press('Enter');
  await expect(tab.link('First of logistics.ledger_rule')).toBeVisible();
});

test('a right is granted on all the models that a filter shows', async () => {
  const person = await it.admin.ok('POST', '/users', { username: 'sam' });
  const tab = await tabs.signedIn(it.portal, `people/${person.id}`);
  await tab.input('Filter models').fill('invoice');
  await tab.input('change all shown').check();
  await tab.button('Save').click();
  await expect(tab.page.getByText('Saved sam.')).toBeVisible();
  const { grants } = await it.admin.ok('GET', `/users/${person.id}`);
  expect(Object.keys(grants)).toHaveLength(40);
  expect(grants['hr.invoice_note'].toSorted()).toEqual(['change', 'view']);
});
