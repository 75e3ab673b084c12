import { test } from 'vitest';
import { ADMIN } from '../support/portal.js';
import { ageSessions, totp, useSignIn } from '../support/sign-in.js';
import { expect } from './expect.js';
import { useBrowser } from './use-browser.js';

const it = useSignIn(
  `CREATE TABLE note (id serial PRIMARY KEY, title text); INSERT INTO note (title) VALUES ('Hello')`,
);
const tabs = useBrowser();

async function atProvider(page, subject) {
  await page.getByLabel('Subject').fill(subject);
  await page.getByRole('button', { name: 'Continue' }).click();
}

async function signedInAs(username, path = '') {
  await it.portal.person(username, { 'public.note': ['view', 'change'] });
  const tab = await tabs.anonymous(it.portal);
  await tab.go(path);
  await tab.signIn(username);
  await expect(tab.button(`Account: ${username}`)).toBeVisible();
  return tab;
}

async function signOut(tab, username) {
  await tab.button(`Account: ${username}`).click();
  await tab.choose('Sign out');
  await expect(tab.heading('Sign in')).toBeVisible();
}

async function giveCode(tab, label, code) {
  await tab.input(label).fill(code);
  await tab.button('Verify').click();
}

async function enrol(tab) {
  await expect(tab.page.getByRole('img', { name: 'QR code' })).toHaveJSProperty('complete', true);
  const secret = await tab.page.locator('figure code').innerText();
  await giveCode(tab, 'Code', totp(secret));
  const items = tab.page.getByRole('list', { name: 'Recovery codes' }).getByRole('listitem');
  await expect(items).toHaveCount(10);
  const codes = await items.allInnerTexts();
  await tab.button('I have saved them').click();
  return { secret, codes };
}

test('the provider signs a newcomer in to the page asked for, but never to one outside the portal', async () => {
  await it.team('Staff', { groups: ['staff'] });
  it.provider.people.set('g', { name: 'Grace', groups: ['staff'] });
  const tab = await tabs.anonymous(it.portal);
  await tab.go('account/tokens?from=mail');
  await tab.button('Sign in with Acme ID').click();
  await atProvider(tab.page, 'g');
  await expect(tab.heading('API tokens')).toBeVisible();
  await expect(tab.page).toHaveURL(`${it.portal.url}account/tokens?from=mail`);

  for (const next of [`${it.provider.issuer}/admin/`, it.provider.issuer.slice(5), '/admin/../shop']) {
    await signOut(tab, 'Grace');
    await tab.go(`sign-in?next=${encodeURIComponent(next)}`);
    await tab.button('Sign in with Acme ID').click();
    await expect(tab.heading('Home')).toBeVisible();
    await expect(tab.page).toHaveURL(it.portal.url);
  }
});

test('a stranger is told what to do, and a superuser connects them', async () => {
  const { id } = await it.admin.ok('POST', '/users', { username: 'expected' });
  const tab = await tabs.anonymous(it.portal);
  tab.expectRefusals(403);
  await tab.go('sign-in/openid');
  await atProvider(tab.page, 'x-17');
  await expect(tab.page.getByRole('main').getByRole('alert')).toContainText('your subject: x-17');

  const root = await tabs.signedIn(it.portal, `people/${id}`);
  await root.input('Subject at Acme ID').fill('x-17');
  await root.button('Save sign-in details').click();
  await expect(root.page.getByText('Saved how they sign in.')).toBeVisible();
  await tab.link('Go back').click();
  await tab.button('Sign in with Acme ID').click();
  await expect(tab.button('Account: expected')).toBeVisible();
});

test('someone connects their account, and signs in again through the provider without losing their input', async () => {
  const tab = await signedInAs('joiner', 'account/security');
  await tab.button('Connect Acme ID').click();
  await atProvider(tab.page, 'j');
  await expect(tab.inline('Acme ID')).toContainText('You sign in there as j.');

  await tab.go('models/public.note/rows/1');
  await tab.field('Title').getByRole('textbox').fill('Typed with care');
  const { users } = await it.admin.ok('GET', '/users');
  await it.admin.ok('DELETE', `/users/${users.find(({ username }) => username === 'joiner').id}/sessions`);
  tab.expectRefusals(401);
  await tab.button('Save').last().click();
  const opened = tab.page.context().waitForEvent('page');
  await tab.dialog('Your session has ended').getByRole('link', { name: 'Sign in with Acme ID' }).click();
  await expect((await opened).getByRole('heading', { name: 'You are signed in' })).toBeVisible();
  await (await opened).close();
  await expect(tab.dialog('Your session has ended')).toBeHidden();
  await tab.save();
  await expect(tab.link('Typed with care')).toBeVisible();
});

test('someone confirms their address, forgets their password, and resets it by mail', async () => {
  const tab = await signedInAs('forgetful', 'account/security');
  await tab.input('New address').fill('forgetful@example.com');
  await tab.button('Send confirmation').click();
  await tab.page.goto((await it.mail.take('forgetful@example.com')).link);
  await tab.button('Confirm address').click();
  await expect(tab.inline('Email')).toContainText('go to forgetful@example.com');
  await signOut(tab, 'forgetful');

  await tab.link('Forgot your password?').click();
  await tab.input('Email').fill('forgetful@example.com');
  await tab.button('Send link').click();
  await expect(tab.heading('Check your mail')).toBeVisible();
  const { link } = await it.mail.take('forgetful@example.com');
  async function follow() {
    await tab.page.goto(link);
    await tab.input('New password').fill('easier to recall');
    await tab.input('New password again').fill('easier to recall');
    await tab.button('Set password').click();
  }
  await follow();
  await tab.signIn('forgetful', 'easier to recall');
  await expect(tab.heading('Home')).toBeVisible();
  tab.expectRefusals(403);
  await follow();
  await expect(tab.link('Ask for a new link')).toBeVisible();
});

test('someone sets up an app after confirming who they are, and signs in with it and with a recovery code', async () => {
  const tab = await signedInAs('careful', 'account/security');
  tab.expectRefusals(403, 422);
  await ageSessions(it.db, 'careful');
  await tab.button('Set up an app').click();
  await tab.dialog('Confirm that it is you').getByLabel('Password', { exact: true }).fill(ADMIN.password);
  await tab.button('Sign in').click();
  const { secret, codes } = await enrol(tab);
  await expect(tab.inline('Second factor')).toContainText('10 recovery codes left');

  const code = totp(secret, 1);
  await signOut(tab, 'careful');
  await tab.signIn('careful');
  await giveCode(tab, 'Code', code);
  await signOut(tab, 'careful');
  await tab.go('account/security');
  await tab.signIn('careful');
  await giveCode(tab, 'Code', code);
  await expect(tab.page.getByText('This code is wrong, or has been used already.')).toBeVisible();
  await tab.page.reload();
  await tab.button('Use a recovery code').click();
  await giveCode(tab, 'Recovery code', codes[0]);
  await expect(tab.inline('Second factor')).toContainText('9 recovery codes left');

  await tab.button('Turn off').click();
  await tab.button('Turn it off').click();
  await expect(tab.button('Set up an app')).toBeVisible();
});

test("a team's member must set up an app to get in, and a superuser resets it when it is lost", async () => {
  const { id } = await it.admin.ok('POST', '/users', { username: 'clerk', password: ADMIN.password });
  await it.team('Finance', { secondFactor: true, members: ['clerk'] });
  const tab = await tabs.anonymous(it.portal);
  await tab.go('account/security');
  await tab.signIn('clerk');
  await enrol(tab);
  await expect(tab.inline('Second factor')).toContainText('A team of yours requires');
  await expect(tab.button('Turn off')).toHaveCount(0);

  const root = await tabs.signedIn(it.portal, `people/${id}`);
  await root.button('Reset second factor').click();
  await root.page.getByRole('dialog').getByRole('button', { name: 'Reset second factor' }).click();
  await expect(root.inline('Signing in')).toContainText('no second factor, no sessions');
  await tab.page.reload();
  await tab.signIn('clerk');
  await expect(tab.page.getByRole('img', { name: 'QR code' })).toBeVisible();
});

test('someone ends another session of theirs, and makes a token for one model', async () => {
  const tab = await signedInAs('tidy', 'account/security');
  await expect(tab.rows).toHaveCount(2);
  await tab.button('End node').click();
  await expect(tab.rows).toHaveText([/Chrome on .*This one/]);

  await tab.go('account/tokens');
  await tab.input('Token name').fill('Report');
  await tab.input('Scope').selectOption('Chosen models');
  await tab.input('Add a model').selectOption('public.note');
  await tab.button('Create token').click();
  await expect(tab.rows.last()).toContainText('public.note: view');
  const headers = { authorization: `Bearer ${await tab.input('New token').inputValue()}` };
  const send = (...call) => it.portal.anonymous.send(...call, headers).then(({ status }) => status);
  const row = '/sites/admin/models/public.note/rows/1';
  expect([await send('GET', row, undefined), await send('PATCH', row, { values: {} })]).toEqual([200, 403]);
});
