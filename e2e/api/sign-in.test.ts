import { request as httpRequest } from 'node:http';
import { TestDatabase } from '@teal/testing';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { Client } from '../support/client.js';
import { teal } from '../support/command.js';
import { ADMIN } from '../support/portal.js';
import { ageSessions, everythingStored, signInLog, totp, useSignIn, Visitor } from '../support/sign-in.js';

const it = useSignIn('CREATE TABLE note (id serial PRIMARY KEY, name text)');
const { password } = ADMIN;
let other;
beforeAll(async () => {
  other = await it.replica();
});

const visitor = (portal = it.portal) => new Visitor(portal.url);
const bearer = ({ token }, portal = it.portal) =>
  new Client(portal.url, { authorization: `Bearer ${token}` });
const status = async (client) => (await client.send('GET', '/sites/admin/models')).status;
const statuses = (answers) => answers.map((answer) => answer.status).sort();
const whoIs = async (client) => (await client.ok('GET', '/session')).user?.username;
const run = (...args) => teal([...args, '--database', it.db.url]);

async function signIn(username, portal = it.portal, given = password) {
  const client = visitor(portal);
  await client.ok('POST', '/session', { username, password: given });
  return client;
}

async function person(username, details = {}) {
  const { id } = await it.admin.ok('POST', '/users', { username, password });
  await it.admin.ok('PATCH', `/users/${id}/sign-in`, details);
  return Object.assign(await signIn(username), { id });
}

describe('sessions', () => {
  test('are listed to their owner, who can end one or all the others', async () => {
    const here = await person('traveller');
    const phone = visitor();
    await phone.send('POST', '/session', { username: 'traveller', password }, { 'user-agent': 'Phone' });
    const laptop = await signIn('traveller', other);
    const { sessions } = await here.ok('GET', '/sessions');
    expect(sessions).toMatchObject([
      { current: false },
      { current: false, userAgent: 'Phone', address: '127.0.0.1', method: 'password' },
      { current: true },
    ]);
    expect((await it.admin.send('DELETE', `/sessions/${sessions[1].id}`)).status).toBe(404);
    await here.ok('DELETE', `/sessions/${sessions[1].id}`);
    expect([await status(phone), await status(laptop)]).toEqual([401, 200]);
    await here.ok('DELETE', '/sessions');
    expect([await status(laptop), await status(here)]).toEqual([401, 200]);
  });

  test('end with their tokens at the next request to any replica once someone is switched off', async () => {
    const leaver = await person('leaver');
    const token = await leaver.ok('POST', '/tokens', { name: 'Script' });
    const all = () =>
      Promise.all([leaver, leaver.at(other), bearer(token), bearer(token, other)].map(status));
    expect(await all()).toEqual([200, 200, 200, 200]);
    await it.admin.ok('PATCH', `/users/${leaver.id}`, { active: false });
    expect(await all()).toEqual([401, 401, 401, 401]);
  });

  test('do not start from a password that changes while it is being checked', async () => {
    await person('racer');
    await it.db.rows(`BEGIN; UPDATE teal.account SET password_hash = NULL WHERE username = 'racer'`);
    const late = visitor().send('POST', '/session', { username: 'racer', password });
    const waiting =
      'SELECT FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid))';
    await expect.poll(() => it.db.rows(waiting)).toHaveLength(1);
    await it.db.rows('COMMIT');
    expect((await late).status).toBe(401);
  });

  test('and failures are in the audit log, but no unknown name, and no flood', async () => {
    await (await person('watched')).ok('DELETE', '/session');
    for (let n = 0; n < 8; n++)
      await visitor().send('POST', '/session', { username: 'watched', password: 'wrong' });
    await visitor().send('POST', '/session', { username: 'typed-password', password });
    expect(await signInLog(it.db, 'watched')).toEqual([
      ...['sign-in', 'sign-out'],
      ...Array(5).fill('sign-in-failed: wrong password'),
      'sign-in-failed: too many attempts',
    ]);
    expect(await signInLog(it.db, '')).toContain('sign-in-failed: unknown name');
    expect(await everythingStored(it.db)).not.toContain('typed-password');
  });
});

describe('a second factor', () => {
  const pass = (client, code) => client.send('POST', '/session/second-factor', { code });

  test('is asked for after the password, which alone opens nothing', async () => {
    const ada = await person('ada');
    const [elsewhere, stolen] = [await signIn('ada'), ada.copy()];
    const { ticket, secret, uri } = await ada.ok('POST', '/session/enrolment');
    expect(uri).toMatch(`otpauth://totp/Teal:ada?issuer=Teal&secret=${secret}`);
    const finish = (client, code) => client.send('PUT', '/session/enrolment', { ticket, code });
    expect(Object.keys((await finish(ada, totp(secret, 5))).body.errors)).toEqual(['code']);
    expect((await finish(elsewhere, totp(secret))).status).toBe(409);
    const { recoveryCodes } = (await finish(ada, totp(secret))).body;
    expect((await finish(ada, totp(secret))).status).toBe(409);
    expect(await Promise.all([ada, elsewhere, stolen].map(status))).toEqual([200, 401, 401]);

    const half = await signIn('ada');
    expect(await half.ok('GET', '/session')).toMatchObject({ user: null, awaits: 'code' });
    expect(await status(half)).toBe(401);
    expect((await half.send('POST', '/tokens', { name: 'Way round' })).status).toBe(401);
    expect((await half.send('POST', '/session/enrolment')).status).toBe(403);
    expect((await half.send('POST', '/session/openid', { connect: true })).status).toBe(401);
    const before = half.copy();
    expect((await pass(half.at(other), totp(secret, 1))).body.user.username).toBe('ada');
    expect([await status(half), await status(before)]).toEqual([200, 401]);

    const stored = await everythingStored(it.db);
    expect(stored).toContain('<encrypted_secret>');
    for (const text of [secret, recoveryCodes[0], recoveryCodes[0].replaceAll('-', '')])
      expect(stored).not.toContain(text);
  });

  test('takes each code once, also when two replicas race for it', async () => {
    const { secret, recoveryCodes } = await (await person('replayed')).enrol();
    for (const code of [totp(secret, 1), recoveryCodes[0]]) {
      const racers = await Promise.all(
        [it.portal, other, it.portal, other].map((at) => signIn('replayed', at)),
      );
      expect(statuses(await Promise.all(racers.map((racer) => pass(racer, code))))).toEqual([
        200, 422, 422, 422,
      ]);
    }
    const late = await signIn('replayed');
    expect((await pass(late, totp(secret))).status).toBe(422);
    expect((await pass(late, ` ${recoveryCodes[1].toUpperCase().replaceAll('-', ' ')}`)).status).toBe(200);
    expect((await late.ok('GET', '/account')).secondFactor.recoveryCodes).toBe(8);
    const fresh = (await late.ok('POST', '/account/recovery-codes')).recoveryCodes;
    const last = await signIn('replayed');
    expect([(await pass(last, recoveryCodes[2])).status, (await pass(last, fresh[0])).status]).toEqual([
      422, 200,
    ]);
  });

  test('cannot be guessed from many sign-ins at once, and a recovery code still gets the owner in', async () => {
    const { secret, recoveryCodes } = await (await person('guessed')).enrol();
    const clients = [await signIn('guessed'), await signIn('guessed', other)];
    const guesses = await Promise.all(
      Array.from({ length: 8 }, (_, n) => pass(clients[n % 2], totp(secret, 9 + n))),
    );
    expect(statuses(guesses)).toEqual([422, 422, 422, 422, 422, 429, 429, 429]);
    const owner = await signIn('guessed');
    expect((await pass(owner, totp(secret, 1))).status).toBe(429);
    expect((await pass(owner, recoveryCodes[0])).status).toBe(200);
    expect((await signInLog(it.db, 'guessed')).sort()).toEqual([
      'sign-in',
      'sign-in-failed: too many codes',
      ...Array(5).fill('sign-in-failed: wrong second factor'),
      'sign-in: recovery code',
    ]);
    await ageSessions(it.db, 'guessed');
    expect((await pass(clients[0], recoveryCodes[1])).status).toBe(401);
  });

  test('that a team requires cannot be skipped with a token, old or new', async () => {
    const clerk = await person('clerk');
    const old = await clerk.ok('POST', '/tokens', { name: 'From before' });
    const child = await bearer(old).ok('POST', '/tokens', { name: 'From that' });
    const printed = { token: (await run('token', 'create', 'clerk')).stdout.trim() };
    const earlier = () => Promise.all([old, child, printed].map((token) => status(bearer(token, other))));
    expect(await earlier()).toEqual([200, 200, 200]);

    await it.team('Finance', { secondFactor: true, members: ['clerk'] });
    expect([await status(clerk), ...(await earlier())]).toEqual([401, 401, 401, 401]);
    expect((await bearer(old).send('POST', '/session/enrolment')).body.detail).toContain('second factor');
    expect((await clerk.send('POST', '/tokens', { name: 'Now' })).status).toBe(401);
    expect(await run('token', 'create', 'clerk')).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('requires a second factor'),
    });

    expect((await clerk.ok('GET', '/session')).awaits).toBe('enrolment');
    await clerk.enrol();
    const good = bearer(await clerk.ok('POST', '/tokens', { name: 'After' }));
    expect([await status(good), ...(await earlier())]).toEqual([200, 401, 401, 401]);
    expect(await status(bearer(await good.ok('POST', '/tokens', { name: 'From after' })))).toBe(200);
    expect((await clerk.send('DELETE', '/account/second-factor')).status).toBe(403);
    await it.admin.ok('DELETE', `/users/${clerk.id}/second-factor`);
    expect([await status(clerk), await status(good)]).toEqual([401, 401]);
    expect((await (await signIn('clerk')).ok('GET', '/session')).awaits).toBe('enrolment');
  });

  test('and the other ways in change only from a recent sign-in, never by token', async () => {
    const owner = await person('unattended');
    await owner.enrol();
    const script = bearer(await owner.ok('POST', '/tokens', { name: 'Script' }));
    await ageSessions(it.db, 'unattended');
    // Proving the password does not make the second factor recent.
    await owner.ok('PUT', '/session/password', { currentPassword: password, password: 'another password' });
    for (const call of [
      ['POST', '/session/enrolment'],
      ['POST', '/account/recovery-codes'],
      ['DELETE', '/account/second-factor'],
      ['POST', '/account/email', { email: 'thief@example.com' }],
      ['POST', '/session/openid', { connect: true }],
    ]) {
      expect((await owner.send(...call)).body, call[1]).toMatchObject({ status: 403, signInAgain: true });
      expect([401, 403], call[1]).toContain((await script.send(...call)).status);
    }
  });

  test('is of no use without the key; recovery codes and the command then let people back in', async () => {
    const { secret, recoveryCodes } = await (await person('stranded')).enrol();
    const rekeyed = await it.replica({}, { env: { TEAL_SECRET: 'k'.repeat(32) } });
    onTestFinished(() => rekeyed.stop());
    const client = await signIn('stranded', rekeyed);
    expect((await pass(client, totp(secret, 1))).body.detail).toContain('Use a recovery code');
    expect((await pass(client, recoveryCodes[0])).status).toBe(200);
    expect((await run('user', 'reset-second-factor', 'stranded')).code).toBe(0);
    expect([await status(client), await status(await signIn('stranded'))]).toEqual([401, 200]);
  });
});

describe('mail', () => {
  const ask = (email) => visitor().send('POST', '/password-reset', { email });
  const tokenIn = async (address) => (await it.mail.take(address)).link.split('token=')[1];
  const reset = (token, given = 'a new password', portal = other) =>
    visitor(portal).send('PUT', '/password-reset', { token, password: given });

  test('resets a password once, by a link that no header can steer, and leaves the second factor', async () => {
    const forgetful = await person('forgetful', { email: 'Forgetful@example.com' });
    await forgetful.enrol();
    for (let n = 0; n < 6; n++)
      await visitor().send('POST', '/session', { username: 'forgetful', password: 'x' });
    const headers = {
      host: 'evil.invalid',
      'x-forwarded-host': 'evil.invalid',
      'content-type': 'application/json',
    };
    httpRequest(`${it.portal.url}api/v1/password-reset`, { method: 'POST', headers }, (answer) =>
      answer.resume(),
    ).end(JSON.stringify({ email: 'FORGETFUL@example.com' }));
    const letter = await it.mail.take('Forgetful@example.com');
    const [page, token] = letter.link.split('#token=');
    expect([page, letter.subject]).toEqual([`${it.portal.url}reset-password`, 'Teal: Reset your password']);
    expect(await everythingStored(it.db)).not.toContain(token);

    expect((await reset(`${token}x`)).status).toBe(403);
    expect((await reset(token, 'short')).body.errors).toEqual({ password: ['Use at least 8 characters.'] });
    const racers = await Promise.all(
      [it.portal, other, other].map((at) => reset(token, 'a new password', at)),
    );
    expect(statuses(racers)).toEqual([204, 403, 403]);
    expect(await status(forgetful)).toBe(401);
    const back = await signIn('forgetful', it.portal, 'a new password');
    expect((await back.ok('GET', '/session')).awaits).toBe('code');
  });

  test('tells nobody who has an account, and goes only to an active one with a password', async () => {
    await person('known', { email: 'known@example.com' });
    await person('bouncing', { email: 'refused@example.com' });
    const off = await person('off', { email: 'off@example.com' });
    await it.admin.ok('PATCH', `/users/${off.id}`, { active: false });
    await it.admin.ok('POST', '/users', { username: 'script' });
    expect((await run('user', 'email', 'script', 'script@example.com')).code).toBe(0);
    for (const name of ['unknown', 'off', 'script', 'refused', 'known']) {
      const { status, body } = await ask(`${name}@example.com`);
      expect([status, body], name).toEqual([204, undefined]);
    }
    await it.mail.take('known@example.com');
    expect(it.mail.unread).toEqual([]);
    await expect.poll(() => it.portal.main.stderr).toContain('The mail server did not take a message');
    for (const name of ['unknown', 'known'])
      expect(statuses(await Promise.all([1, 2, 3].map(() => ask(`${name}@example.com`))))).toEqual([
        204, 204, 429,
      ]);
    expect((await ask('a@example.com\r\nBcc: b@example.com')).status).toBe(422);
  });

  test('confirms a new address for its own account alone, warns the old one, and ends its links', async () => {
    const mover = await person('mover', { email: 'old@example.com' });
    await ask('old@example.com');
    const oldLink = await tokenIn('old@example.com');
    expect((await mover.send('POST', '/account/email', { email: 'refused@example.com' })).status).toBe(503);
    await mover.ok('POST', '/account/email', { email: 'new@example.com' });
    const token = await tokenIn('new@example.com');
    expect((await mover.ok('GET', '/account')).email).toBe('old@example.com');
    expect((await it.admin.send('PUT', '/account/email', { token })).status).toBe(403);
    expect((await mover.ok('PUT', '/account/email', { token })).email).toBe('new@example.com');
    expect((await mover.send('PUT', '/account/email', { token })).status).toBe(403);
    expect((await it.mail.take('old@example.com')).text).toContain('new@example.com');
    expect((await reset(oldLink)).status).toBe(403);
    expect(
      (await it.admin.send('PATCH', '/users/1/sign-in', { email: 'NEW@example.com' })).body.errors,
    ).toEqual({
      email: ['Another account has this address.'],
    });
  });
});

describe('OpenID', () => {
  const begin = async (client, body = {}) => (await client.ok('POST', '/session/openid', body)).url;
  const finish = (client, query) => client.send('PUT', '/session/openid', { query });

  async function enter(subject, claims, client = visitor(), body = {}) {
    if (claims) it.provider.people.set(subject, claims);
    const answer = await finish(client, await it.provider.answer(await begin(client, body), subject));
    return Object.assign(client, { answer });
  }
  const teamsOf = (username) =>
    it.db.value(
      `SELECT ARRAY(SELECT t.name FROM teal.team t JOIN teal.team_member ON team_id = t.id
         JOIN teal.account a ON a.id = account_id WHERE username = $1 ORDER BY 1)`,
      [username],
    );

  beforeAll(async () => {
    await it.team('Staff', { groups: ['staff'] });
    await it.team('Support', { groups: ['helpdesk', 'support'] });
    await it.team('Treasury', { groups: ['treasury'], secondFactor: true });
  });

  test('begins on one replica and ends on another, and groups decide the teams at each sign-in', async () => {
    const claims = { name: 'Grace', email: 'grace@example.com', email_verified: true };
    it.provider.people.set('g', { ...claims, groups: ['staff', 'support', 'unknown'] });
    const grace = visitor();
    const url = await begin(grace);
    expect(Object.fromEntries(new URL(url).searchParams)).toMatchObject({
      code_challenge_method: 'S256',
      nonce: expect.stringMatching(/.{40}/),
      state: expect.stringMatching(/.{40}/),
    });
    const { user } = (await finish(grace.at(other), await it.provider.answer(url, 'g'))).body;
    expect(user).toMatchObject({ username: 'grace@example.com', name: 'Grace', superuser: false });
    expect(await teamsOf(user.username)).toEqual(['Staff', 'Support']);

    await it.team('By hand', { groups: ['other'], members: [user.username] });
    const again = await enter('g', { ...claims, email: 'renamed@example.com', groups: ['helpdesk'] });
    expect(again.answer.body.user.id).toBe(user.id);
    expect(await teamsOf(user.username)).toEqual(['By hand', 'Support']);
    const logged = `SELECT action FROM teal.audit_entry WHERE table_name = 'team_member' AND row_id LIKE $1 ORDER BY id`;
    expect((await it.db.rows(logged, [`%/${user.id}`])).map(({ action }) => action)).toEqual([
      'add',
      'add',
      'delete',
    ]);

    await it.admin.ok('PATCH', `/users/${user.id}`, { active: false });
    expect((await enter('g')).answer.body.detail).toContain('switched off');
  });

  test("an identity that claims another's email or name does not get their account", async () => {
    await person('boss', { email: 'boss@example.com' });
    await person('chief@example.com');
    const groups = ['staff'];
    for (const email of ['BOSS@example.com', 'chief@example.com']) {
      const claimant = await enter('mallory', { email, email_verified: true, groups });
      expect([claimant.answer.status, await whoIs(claimant)]).toEqual([403, undefined]);
    }
    expect(await signInLog(it.db, 'boss')).toContain("sign-in-failed: claims this account's name or address");

    const unverified = await enter('mallory', {
      email: 'boss@example.com',
      preferred_username: 'root',
      groups,
    });
    expect(await whoIs(unverified)).toMatch(/^user-[\da-f]{12}$/);
    const later = await enter('mallory', { email: 'boss@example.com', email_verified: true, groups });
    expect(await whoIs(later)).toBe(await whoIs(unverified));
    expect(await later.ok('GET', '/account')).toMatchObject({ email: null, hasPassword: false });
  });

  test('the same subject at another issuer is someone else, and a stranger gets no account', async () => {
    await it.db.rows(`INSERT INTO teal.openid_identity VALUES ('https://former.invalid/', 'twin', 1)`);
    const { answer } = await enter('twin', { groups: ['unknown'] });
    expect(answer.body).toMatchObject({ status: 403, detail: expect.stringContaining('your subject: twin') });
  });

  test('an answer works once, in the browser that asked, with its own verifier and nonce', async () => {
    it.provider.people.set('p', { groups: ['staff'] });
    const [owner, victim] = [visitor(), visitor()];
    const [url, victimsUrl] = [await begin(owner), await begin(victim)];
    const query = await it.provider.answer(url, 'p');
    expect((await finish(victim, query)).body.detail).toContain('another browser');

    const injected = new URLSearchParams(await it.provider.answer(url, 'p'));
    injected.set('state', new URL(victimsUrl).searchParams.get('state'));
    expect((await finish(victim, `?${injected}`)).body.detail).toContain('invalid_grant');

    const renonced = await it.provider.answer(url.replace(/nonce=[^&]+/, 'nonce=other'), 'p');
    expect((await finish(owner.copy(), renonced)).body.detail).toContain('nonce');
    expect((await finish(owner.copy(), await it.provider.answer(url, ''))).body.detail).toContain(
      'access_denied',
    );

    const thief = owner.copy();
    expect([(await finish(owner, query)).status, (await finish(thief, query)).status]).toEqual([200, 403]);
    expect([await whoIs(victim), await whoIs(thief)]).toEqual([undefined, undefined]);
  });

  test("a team's second factor holds for it too, unless the provider is trusted to have checked one", async () => {
    const plain = await enter('t', { groups: ['treasury'] });
    expect([plain.answer.body.awaits, await status(plain)]).toEqual(['enrolment', 401]);
    const checked = await enter('t', { groups: ['treasury'], mfa: true });
    expect(await status(bearer(await checked.ok('POST', '/tokens', { name: 'Script' })))).toBe(200);
  });

  test('an account is connected by its owner or a superuser, to one identity that no other has', async () => {
    const [owner, rival] = [await person('joiner'), await person('rival')];
    await enter('j', { groups: ['staff'] }, owner, { connect: true });
    const viaProvider = await enter('j');
    expect([await whoIs(viaProvider), await teamsOf('joiner')]).toEqual(['joiner', ['Staff']]);
    expect((await enter('j', null, rival, { connect: true })).answer.status).toBe(409);

    const url = await begin(rival, { connect: true });
    await rival.ok('POST', '/session', { username: 'joiner', password });
    expect((await finish(rival, await it.provider.answer(url, 'r'))).status).toBe(403);

    await it.admin.ok('PATCH', `/users/${owner.id}/sign-in`, { openIdSubject: 'j2' });
    expect([await status(viaProvider), await teamsOf('joiner')]).toEqual([401, []]);
    expect(await whoIs(await enter('j2'))).toBe('joiner');
  });

  test('with passwords off, no password opens or resets anything, and their sessions end', async () => {
    const early = await person('early');
    const openId = { newAccounts: 'anyone', usernameClaim: 'preferred_username' };
    const strict = await it.replica({ password: false, openId });
    onTestFinished(() => strict.stop());
    expect(await status(early.at(strict))).toBe(401);
    for (const call of [
      ['POST', '/session', { username: 'early', password }],
      ['POST', '/password-reset', { email: 'a@example.com' }],
      ['PUT', '/password-reset', { token: 'x', password }],
    ])
      expect((await visitor(strict).send(...call)).body.detail).toContain('Sign in with Acme ID');
    expect(await whoIs(await enter('n', { preferred_username: 'newcomer' }, visitor(strict)))).toBe(
      'newcomer',
    );
    expect((await enter('e', { preferred_username: 'Early' }, visitor(strict))).answer.status).toBe(403);
  });

  test('with passwords off, the first user comes from the set-up link and then connects', async () => {
    const db = await TestDatabase.create();
    const fresh = await it.replica(
      { password: false, openId: { newAccounts: 'anyone' } },
      { database: db.url },
    );
    onTestFinished(() => fresh.stop().then(() => db.drop()));
    expect((await enter('first', {}, visitor(fresh))).answer.status).toBe(403);
    const first = visitor(fresh);
    await first.ok('POST', '/setup', { username: 'founder', token: (await fresh.setupLink()).split('=')[1] });
    await enter('first', null, first, { connect: true });
    expect((await enter('first', null, visitor(fresh))).answer.body.user).toMatchObject({ superuser: true });
  });
});

test('a manager changes how someone signs in only if they hold all that the person does', async () => {
  const manager = await person('manager');
  await it.admin.ok('POST', '/grants', { user: manager.id, model: null, rights: ['manage-people'] });
  const [junior, senior] = [await person('junior'), await person('senior')];
  await it.admin.ok('PATCH', `/users/${senior.id}/grants`, { grants: { 'public.note': ['view'] } });
  await Promise.all([manager, junior, senior].map((each) => each.enrol()));
  const script = bearer(await junior.ok('POST', '/tokens', { name: 'Script' }));
  const tryAll = async ({ id }) => [
    (await manager.send('PATCH', `/users/${id}/sign-in`, { email: `for-${id}@example.com` })).status,
    (await manager.send('PATCH', `/users/${id}/sign-in`, { openIdSubject: 'someone' })).status,
    (await manager.send('DELETE', `/users/${id}/second-factor`)).status,
    (await manager.send('DELETE', `/users/${id}/tokens`)).status,
    (await manager.send('DELETE', `/users/${id}/sessions`)).status,
  ];
  expect(await tryAll(senior)).toEqual([403, 403, 403, 403, 403]);
  expect(await tryAll(junior)).toEqual([200, 403, 204, 204, 204]);
  expect(await Promise.all([senior, junior, script].map(status))).toEqual([200, 401, 401]);
  expect(await it.db.value('SELECT keyholders FROM teal.account WHERE id = $1', [junior.id])).toEqual([
    manager.id,
  ]);
  expect((await manager.send('DELETE', `/users/${manager.id}/second-factor`)).status).toBe(403);
});
