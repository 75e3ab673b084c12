import { expect, test } from 'vitest';
import { ADMIN } from '../support/portal.js';
import { usePortal } from '../support/use-portal.js';

const it = usePortal('CREATE TABLE note (id int PRIMARY KEY)', {
  config: `export default { signIn: {
    fields: { terms: { label: 'I accept the terms', type: 'checkbox' }, door: { label: 'Door code' } },
    validate({ user, fields }) {
      if (user.username === 'sloppy') return false;
      if (!user.superuser && !(fields.terms && fields.door === '4711')) return 'Accept the terms, and give the door code.';
    },
  } };`,
});

const signIn = (username: string, fields?: object, password = ADMIN.password) =>
  it.portal.anonymous.send('POST', '/session', { username, password, fields });
const add = (username: string) => it.admin.ok('POST', '/users', { username, password: ADMIN.password });

test('the hook judges the further fields, once the password is right', async () => {
  await add('ann');
  expect((await it.portal.anonymous.ok('GET', '/session')).offers.fields).toEqual([
    { name: 'terms', label: 'I accept the terms', type: 'checkbox' },
    { name: 'door', label: 'Door code', type: 'text' },
  ]);
  const refused = await signIn('ann');
  expect([refused.status, refused.body.detail]).toEqual([403, 'Accept the terms, and give the door code.']);
  expect(refused.headers.has('set-cookie')).toBe(false);
  expect((await signIn('ann', {}, 'not the password')).status).toBe(401);
  expect(Object.keys((await signIn('ann', { terms: 'false', other: 'x' })).body.errors)).toEqual([
    'fields.terms',
    'fields.other',
  ]);
  expect((await signIn('ann', { terms: true, door: '4711' })).body.user.username).toBe('ann');
});

test('a refusal counts as a wrong guess', async () => {
  await add('bob');
  for (const door of '12345') expect((await signIn('bob', { terms: true, door })).status).toBe(403);
  expect((await signIn('bob', { terms: true, door: '4711' })).status).toBe(429);
});

test('an answer that is no message lets nobody in', async () => {
  await add('sloppy');
  expect((await signIn('sloppy')).status).toBe(500);
});
