import { TestDatabase } from '@teal/testing';
import { describe, onTestFinished, test } from 'vitest';
import { ADMIN, Portal } from '../support/portal.js';
import { usePortal } from '../support/use-portal.js';
import { expect } from './expect.js';
import { useBrowser } from './use-browser.js';

const SQL = `
  CREATE TABLE note (id serial PRIMARY KEY, title text);
  CREATE TABLE salary (id serial PRIMARY KEY, amount int);
  INSERT INTO note (title) VALUES ('Hello')`;

const tabs = useBrowser();

test('the first user sets up, changes their password, signs out and signs in again', async () => {
  const db = await TestDatabase.create(SQL);
  const portal = await Portal.start({ database: db.url });
  onTestFinished(async () => {
    await portal.stop();
    await db.drop();
  });
  const tab = await tabs.anonymous(portal);
  const { page } = tab;
  tab.expectRefusals(401);

  await tab.go('');
  await expect(page.getByText('Open the one-time link')).toBeVisible();
  await page.goto(await portal.setupLink());
  await tab.input('Username').fill('ada');
  await tab.input('Password').fill('first of many words');
  await tab.input('Password again').fill('first of many wards');
  await tab.button('Create account').click();
  await expect(page.getByText('The two passwords differ.')).toBeVisible();
  await tab.input('Password again').fill('first of many words');
  await tab.button('Create account').click();
  await expect(tab.heading('Home')).toBeVisible();

  await tab.button('Account: ada').click();
  await tab.choose('Change password');
  await tab.input('Current password').fill('first of many words');
  await tab.input('New password').fill('second of many words');
  await tab.input('New password again').fill('second of many words');
  await tab.button('Change password').click();
  await expect(page.getByText('Your password was changed.')).toBeVisible();

  await tab.button('Account: ada').click();
  await tab.choose('Sign out');
  await tab.signIn('ada', 'first of many words');
  await expect(page.getByRole('main').getByRole('alert')).toBeVisible();
  await tab.signIn('ada', 'second of many words');
  await expect(tab.heading('Home')).toBeVisible();
});

describe('with an account', () => {
  const it = usePortal(SQL);

  test('signing in returns to the page asked for, but never to one outside the portal', async () => {
    const tab = await tabs.anonymous(it.portal);
    await tab.go('models/public.note?q=hello');
    await tab.signIn();
    await expect(tab.page).toHaveURL(`${it.portal.url}models/public.note?q=hello`);
    await tab.go('sign-in?next=//elsewhere.invalid/');
    await expect(tab.page).toHaveURL(it.portal.url);
  });

  test('an unknown page, model or row is not found', async () => {
    const tab = await tabs.signedIn(it.portal, '');
    tab.expectRefusals(404);
    for (const path of ['nowhere', 'models/public.nowhere', 'models/public.note/rows/99']) {
      await tab.go(path);
      await expect(tab.heading('Not found')).toBeVisible();
    }
  });

  test('a person sees only what a superuser granted', async () => {
    const root = await tabs.signedIn(it.portal, 'people');
    await root.link('Add person').click();
    await root.input('Username').fill('sam');
    await root.input('Password').fill(ADMIN.password);
    await root.button('Add person').click();
    await root.input('view Notes').check();
    await root.button('Save').click();
    await expect(root.page.getByText('Saved sam.')).toBeVisible();

    const sam = await tabs.anonymous(it.portal);
    await sam.go('');
    await sam.signIn('sam');
    await expect(sam.page.getByRole('navigation', { name: 'Models' }).getByRole('link')).toHaveText([
      'Notes',
    ]);
    await sam.link('Notes').click();
    await expect(sam.link('Hello')).toBeVisible();
    await expect(sam.link('Add note')).toHaveCount(0);
    await sam.link('Hello').click();
    await expect(sam.page.getByText('You may view this row but not change it.')).toBeVisible();
    await expect(sam.button('Save').or(sam.link('Delete'))).toHaveCount(0);

    sam.expectRefusals(403, 404);
    await sam.go('people');
    await expect(sam.heading('You do not have access')).toBeVisible();
    await sam.go('models/public.salary');
    await expect(sam.heading('You do not have access').or(sam.heading('Not found'))).toBeVisible();
  });

  test('a token is shown once, works, and stops working when revoked', async () => {
    const tab = await tabs.signedIn(it.portal, 'account/tokens');
    await tab.input('Token name').fill('Nightly');
    await tab.button('Create token').click();
    const headers = { authorization: `Bearer ${await tab.input('New token').inputValue()}` };
    const status = async () => (await fetch(`${it.portal.url}api/v1/sites/admin/models`, { headers })).status;
    expect(await status()).toBe(200);
    await tab.button('Revoke Nightly').click();
    await tab.button('Revoke token').click();
    await expect(tab.page.getByText('You have no tokens.')).toBeVisible();
    expect(await status()).toBe(401);
  });

  test('the theme follows the system until one is chosen', async () => {
    const tab = await tabs.signedIn(it.portal, '', { colorScheme: 'dark' });
    const html = tab.page.locator('html');
    await expect(html).toHaveAttribute('data-mantine-color-scheme', 'dark');
    await tab.button('Account: root').click();
    await tab.choose('Light');
    await tab.page.reload();
    await expect(html).toHaveAttribute('data-mantine-color-scheme', 'light');
  });
});

describe('a read-only server', () => {
  const it = usePortal(SQL, { args: ['--read-only'] });

  test('says so, and offers no way to write', async () => {
    const tab = await tabs.signedIn(it.portal, 'models/public.note/rows/1');
    await expect(tab.field('Title')).toContainText('Hello');
    await expect(tab.page.getByRole('complementary').getByText('Read-only')).toBeVisible();
    await expect(tab.page.getByRole('note')).toContainText(/read-only/i);
    await expect(tab.button('Save').or(tab.link('Delete'))).toHaveCount(0);
  });
});
