import { TestDatabase } from '@teal/testing';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { expect as expectPage } from '../browser/expect.js';
import { useBrowser } from '../browser/use-browser.js';
import { Client } from '../support/client.js';
import { teal } from '../support/command.js';
import { startHost } from '../support/host.js';

const ENV = { TEAL_SECRET: process.env.TEAL_SECRET };
const OWNER = { id: 1, username: 'owner', name: 'The Owner', superuser: true };

/** Its "session" is the person, as JSON in a cookie. */
const APP = `
  import express from 'express';
  import { createTeal } from 'teal-admin/node';
  const teal = await createTeal({
    database: process.env.SHOP_URL,
    config: {},
    report: console.log,
    auth: {
      user: (request) => request.person,
      signInUrl: '/login?back={next}',
      signOutUrl: '/goodbye',
      signOut: (request, response) => response.setHeader('set-cookie', 'person=; Max-Age=0; Path=/'),
    },
  });
  const app = express();
  app.use(express.json());
  app.use((request, response, next) => {
    const [, text] = /person=([^;]+)/.exec(request.headers.cookie ?? '') ?? [];
    request.person = text && JSON.parse(decodeURIComponent(text));
    next();
  });
  app.use('/admin', teal.handle);
  app.get('/login', (request, response) => response.cookie('person', JSON.stringify(${JSON.stringify(OWNER)})).redirect(request.query.back));
  app.get('/goodbye', (request, response) => response.send('<link rel="icon" href="data:,"><h1>Goodbye</h1>'));
  app.get('/report', teal.guard({ model: 'public.note' }), (request, response) => response.json(request.tealUser.teams));
  app.get('/misspelt', teal.guard({ rigth: 'view' }), (request, response) => response.end());
  const server = app.listen(0, '127.0.0.1', () => console.log('Listening at http://127.0.0.1:' + server.address().port + '/admin/'));
  process.once('SIGTERM', async () => { await teal.close(); server.close(); server.closeAllConnections(); });`;

const tabs = useBrowser();
let db, portal, owner;
const cookieOf = (person) => encodeURIComponent(JSON.stringify(person));
const as = (person) => new Client(portal.url, { cookie: `person=${cookieOf(person)}` });
const titles = async (client) => (await client.model('public.note').list()).rows.map(({ label }) => label);
const statusOf = async (client) => (await client.model('public.note').attempt('rows')).status;

beforeAll(async () => {
  db = await TestDatabase.create(`CREATE TABLE note (id serial PRIMARY KEY, title text NOT NULL, region text);
    INSERT INTO note (title, region) VALUES ('Fjord', 'north'), ('Dune', 'south')`);
  portal = await startHost(APP, { env: { SHOP_URL: db.url, ...ENV } });
  owner = as(OWNER);
  // A page's first requests come together.
  expect(await Promise.all([1, 2, 3, 4].map(() => statusOf(owner)))).toEqual([200, 200, 200, 200]);
  const { id } = await owner.ok('POST', '/teams', { name: 'Support', oidcGroups: ['support'] });
  await owner.ok('POST', '/grants', {
    team: id,
    model: 'public.note',
    rights: ['view', 'change'],
    rows: 'region = $user.region',
  });
});
afterAll(async () => {
  // With Teal closed, nothing of it keeps the process alive.
  expect((await portal?.main.stop())?.code).toBe(0);
  await db?.drop();
});

test("the app's groups and attributes give teams and rows, from each request to the next", async () => {
  const agent = { id: 'a-7', username: 'agent', groups: ['support'], attributes: { region: 'north' } };
  expect(await titles(as(agent))).toEqual(['Fjord']);
  expect((await as(agent).model('public.note').change(1, { title: 'Fiord' })).status).toBe(200);
  expect((await owner.model('public.note').history(1))[0].user).toBe('agent');
  expect(await (await fetch(new URL('/report', portal.url), { headers: as(agent).headers })).json()).toEqual([
    'Support',
  ]);

  expect(await titles(as({ ...agent, username: 'renamed', attributes: { region: 'south' } }))).toEqual([
    'Dune',
  ]);
  expect(await statusOf(as({ ...agent, groups: [] }))).toBe(403);
  expect(await titles(as({ ...agent, groups: [], superuser: true }))).toHaveLength(2);
  expect(await statusOf(as({ ...agent, groups: [], superuser: false }))).toBe(403);

  const { id } = (await as(agent).ok('GET', '/session')).user;
  const entries = await db.rows(
    `SELECT action FROM teal.audit_entry WHERE table_name = 'account' AND row_id = $1`,
    [id],
  );
  expect(entries.filter(({ action }) => action === 'sign-in')).toHaveLength(1);
  await owner.ok('PATCH', `/users/${id}`, { active: false });
  expect((await as(agent).model('public.note').attempt('rows')).body.detail).toMatch(/switched off/);
});

test("the app's other people get no account, and a name does not give someone an account that exists", async () => {
  expect(await statusOf(portal.anonymous)).toBe(401);
  expect(await statusOf(as({ id: 50, username: 'shopper' }))).toBe(403);
  expect(await db.rows(`SELECT FROM teal.account WHERE username = 'shopper'`)).toEqual([]);

  await owner.ok('POST', '/users', { username: 'veteran', password: 'a long password', superuser: true });
  const veteran = as({ id: 51, username: 'Veteran', groups: ['support'] });
  expect((await veteran.ok('GET', '/session')).host.signIn.refusal).toMatch(/does not make it yours/);
  expect(
    (await teal(['user', 'connect', 'veteran', '51', '--host', '--database', db.url], { env: ENV })).code,
  ).toBe(0);
  expect(await titles(veteran)).toHaveLength(2);
  expect(
    (await portal.anonymous.send('POST', '/session', { username: 'veteran', password: 'a long password' }))
      .status,
  ).toBe(403);
});

test('a team can still require a second factor', async () => {
  await owner.ok('POST', '/teams', { name: 'Finance', oidcGroups: ['finance'], requiresSecondFactor: true });
  const clerk = { id: 60, username: 'clerk', groups: ['finance'] };
  expect((await as(clerk).send('GET', '/tokens')).body.detail).toMatch(/requires a second factor/);
  const { token } = await as({ ...clerk, secondFactor: true }).ok('POST', '/tokens', { name: 'Script' });
  const script = new Client(portal.url, { authorization: `Bearer ${token}` });
  expect((await script.ok('GET', '/session')).user.username).toBe('clerk');
});

test("cross-site writes are refused, and the app's own bearer tokens are left to it", async () => {
  const path = `${owner.model('public.note').path}/rows/2`;
  expect((await owner.send('DELETE', path, undefined, { origin: 'http://elsewhere.example' })).status).toBe(
    403,
  );
  expect((await owner.send('GET', path, undefined, { authorization: 'Bearer eyJ.of.the-app' })).status).toBe(
    200,
  );
  expect((await owner.send('GET', '/sessions')).body.detail).toMatch(/looks after your sign-in/);
});

test("the app's own mistakes let nobody in", async () => {
  expect(await statusOf(as({ username: 'no-id', superuser: true }))).toBe(500);
  await expect
    .poll(() => portal.main.stderr)
    .toContain('auth.user gave a person that Teal cannot take. id: ');
  expect((await fetch(new URL('/misspelt', portal.url), { headers: owner.headers })).status).toBe(500);
});

test("signing in and out leads through the app's pages, and keeps what was typed", async () => {
  const tab = await tabs.anonymous(portal);
  await tab.go('models/public.note/rows/2');
  await tab.link('Go to sign-in').click();
  await tab.input('Title').fill('Desert');

  await tab.page.context().clearCookies();
  tab.expectRefusals(401);
  await tab.button('Save').last().click();
  await tab.dialog('Your session has ended').getByRole('link', { name: 'Go to sign-in' }).click();
  await expectPage(tab.dialog('Your session has ended')).toBeHidden();
  await tab.save();
  expect(await db.value('SELECT title FROM note WHERE id = 2')).toBe('Desert');

  await tab.button('Account: The Owner').click();
  await tab.choose('Sign out');
  await expectPage(tab.heading('Goodbye')).toBeVisible();
  expect(await tab.page.context().cookies()).toEqual([]);

  await tab.page
    .context()
    .addCookies([
      { name: 'person', value: cookieOf({ id: 50, username: 'shopper' }), url: new URL(portal.url).origin },
    ]);
  await tab.go('');
  await expectPage(tab.page.getByRole('main').getByRole('alert')).toHaveText(
    'shopper has no access to this portal.',
  );
});
