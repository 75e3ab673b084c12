import { TestDatabase } from '@teal/testing';
import { expect, test } from 'vitest';
import { Client } from '../support/client.js';
import { ADMIN, Portal } from '../support/portal.js';
import { usePortal } from '../support/use-portal.js';

const it = usePortal('CREATE TABLE note (id serial PRIMARY KEY, name text)');
const signIn = (username, password, headers = {}) =>
  it.portal.anonymous.send('POST', '/session', { username, password }, headers);
const isSignedIn = async (client) => (await client.send('GET', '/sites/admin/models')).status === 200;
const idOf = async (client) => (await client.ok('GET', '/session')).user.id;

test('the set-up link makes one superuser, once, and nothing else does', async () => {
  const db = await TestDatabase.create();
  const portal = await Portal.start({ database: db.url });
  try {
    expect(portal.main.stdout).toContain('Created Teal\'s own schemas "teal" and "teal_jobs"');
    const token = (await portal.setupLink()).split('=')[1];
    const setUp = (body) => portal.anonymous.send('POST', '/setup', { ...ADMIN, token, ...body });
    expect((await setUp({ token: `${token}x` })).status).toBe(403);
    expect((await setUp({ password: 'short' })).body.errors).toEqual({
      password: ['Use at least 8 characters.'],
    });
    const racers = await Promise.all(['a', 'b', 'c'].map((username) => setUp({ username })));
    expect(racers.map(({ status }) => status).sort()).toEqual([201, 403, 403]);
    expect(await db.rows('SELECT superuser FROM teal.account')).toEqual([{ superuser: true }]);
    expect(it.portal.main.stdout).toContain('setup#token');
  } finally {
    await portal.stop();
  }
  const again = await Portal.start({ database: db.url });
  await again.stop();
  expect(again.main.stdout).not.toMatch(/Created|setup#token/);
  await db.drop();
});

test('passwords are stored as argon2id, and sessions and tokens as hashes', async () => {
  const { token } = await it.admin.ok('POST', '/tokens', { name: 'Stored' });
  expect(await it.db.value('SELECT password_hash FROM teal.account LIMIT 1')).toMatch(
    /^\$argon2id\$v=19\$m=19456,t=2,p=1\$/,
  );
  const stored = JSON.stringify(
    await it.db.rows(
      'SELECT s::text FROM teal.session s UNION ALL SELECT t::text FROM teal.api_token t UNION ALL SELECT e::text FROM teal.audit_entry e',
    ),
  );
  for (const secret of [token, it.admin.headers.cookie.split('=')[1], ADMIN.password, '$argon2'])
    expect(stored).not.toContain(secret);
});

test('a session lives on the server: it ends at sign-out and at its expiry', async () => {
  const answer = await signIn(' ROOT ', ADMIN.password);
  expect(answer.headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Lax/);
  const session = it.portal.anonymous.withCookieOf(answer);
  expect(await isSignedIn(session)).toBe(true);
  await session.ok('DELETE', '/session');
  expect(await isSignedIn(session)).toBe(false);

  const person = await it.portal.person('expiring');
  await it.db.rows('UPDATE teal.session SET expires_at = now() WHERE account_id = $1', [await idOf(person)]);
  expect(await isSignedIn(person)).toBe(false);
});

test('requests that arrive together are each given their own person', async () => {
  const stranger = new Client(it.portal.url, { cookie: `${it.admin.headers.cookie}x` });
  const clients = Array(10)
    .fill([it.admin, await it.portal.person('neighbour'), stranger])
    .flat();
  const sessions = await Promise.all(clients.map((client) => client.ok('GET', '/session')));
  expect(sessions.map(({ user }) => user?.username)).toEqual(
    Array(10).fill(['root', 'neighbour', undefined]).flat(),
  );
});

test('a wrong password and an unknown name get one answer', async () => {
  const [wrong, unknown] = [
    await signIn('root', 'not the password'),
    await signIn('nobody\0', 'not the password'),
  ];
  expect(wrong.status).toBe(401);
  expect(unknown.body).toEqual(wrong.body);
});

test('guessing is throttled, in parallel too, without locking anyone else out', async () => {
  await it.portal.person('target');
  const guesses = await Promise.all(
    Array.from({ length: 9 }, (_, n) => signIn('target', `guess ${n}`, { 'x-forwarded-for': `10.0.0.${n}` })),
  );
  expect(guesses.map(({ status }) => status).sort()).toEqual([401, 401, 401, 401, 401, 429, 429, 429, 429]);
  const locked = await signIn('TARGET', ADMIN.password);
  expect([locked.status, Number(locked.headers.get('retry-after')) > 800]).toEqual([429, true]);
  expect((await signIn('root', ADMIN.password)).status).toBe(200);
  await it.db.rows('UPDATE teal.cache SET expires_at = now()');
  expect((await signIn('target', ADMIN.password)).status).toBe(200);
});

test.each([
  [{ 'sec-fetch-site': 'cross-site' }, 403],
  [{ 'sec-fetch-site': 'same-site', origin: 'http://127.0.0.1:1' }, 403],
  [{ origin: 'http://evil.example' }, 403],
  [{ origin: 'null' }, 403],
  [{ 'sec-fetch-site': 'same-origin' }, 201],
])('a write with %j gives %i', async (headers, status) => {
  expect((await it.admin.model('public.note').add({ name: 'x' }, headers)).status).toBe(status);
  if (status === 403) expect((await signIn('root', ADMIN.password, headers)).status).toBe(403);
});

test('changing a password needs the old one, and ends the other sessions', async () => {
  const here = await it.portal.person('changer');
  const elsewhere = await it.portal.anonymous.signIn('changer', ADMIN.password);
  const change = (currentPassword) =>
    here.send('PUT', '/session/password', { currentPassword, password: 'a new pässword' });
  expect((await change('wrong')).body.errors).toEqual({
    currentPassword: ['This is not your current password.'],
  });
  expect(await isSignedIn(here.withCookieOf(await change(ADMIN.password)))).toBe(true);
  expect(await isSignedIn(elsewhere)).toBe(false);
  expect([
    (await signIn('changer', ADMIN.password)).status,
    (await signIn('changer', 'a new pässword'.normalize('NFD'))).status,
  ]).toEqual([401, 200]);
});

test("a token works until it is revoked or its owner is switched off, and is its owner's alone", async () => {
  const owner = await it.portal.person('scripter');
  const [first, second] = [
    await owner.ok('POST', '/tokens', { name: 'One' }),
    await owner.ok('POST', '/tokens', { name: 'Two' }),
  ];
  const using = ({ token }) => isSignedIn(new Client(it.portal.url, { authorization: `Bearer ${token}` }));
  expect((await it.admin.send('DELETE', `/tokens/${first.id}`)).status).toBe(404);
  await owner.ok('DELETE', `/tokens/${first.id}`);
  expect([await using(first), await using(second)]).toEqual([false, true]);
  expect((await owner.ok('GET', '/tokens')).tokens).toMatchObject([
    { id: second.id, name: 'Two', createdAt: second.createdAt },
  ]);
  await it.admin.ok('PATCH', `/users/${await idOf(owner)}`, { active: false });
  expect([
    await using(second),
    await isSignedIn(owner),
    (await signIn('scripter', ADMIN.password)).status,
  ]).toEqual([false, false, 401]);
});

test('a superuser sets passwords, but cannot reuse a name or remove the last superuser', async () => {
  const { id } = await it.admin.ok('POST', '/users', { username: 'colleague', name: 'A Colleague' });
  await it.admin.ok('PATCH', `/users/${id}`, { password: 'set for them' });
  expect((await signIn('colleague', 'set for them')).body.user).toEqual({
    id,
    username: 'colleague',
    name: 'A Colleague',
    superuser: false,
  });
  expect((await it.admin.send('POST', '/users', { username: 'Colleague' })).body.errors).toEqual({
    username: ['Someone already has this user name.'],
  });
  expect(
    (await it.admin.send('PATCH', `/users/${await idOf(it.admin)}`, { superuser: false })).body.errors,
  ).toEqual({ superuser: ['Someone must remain an active superuser.'] });
});

test('pages carry a strict content security policy, and no data may be cached', async () => {
  const [first, second] = [await fetch(it.portal.url), await fetch(`${it.portal.url}models/public.note`)];
  const policy = first.headers.get('content-security-policy');
  expect(policy).toMatch(/^default-src 'none';.*frame-ancestors 'none'; script-src 'self' 'nonce-/);
  expect(policy).not.toContain('unsafe');
  expect(second.headers.get('content-security-policy')).not.toBe(policy);
  for (const answer of [
    first,
    await it.admin.model('public.note').attempt('rows'),
    await it.admin.send('GET', '/nothing'),
  ]) {
    expect([answer.headers.get('cache-control'), answer.headers.get('x-content-type-options')]).toEqual([
      'no-store',
      'nosniff',
    ]);
  }
});
