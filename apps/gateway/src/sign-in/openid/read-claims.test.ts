import { expect, test } from 'vitest';
import { readClaims } from './read-claims.js';

const read = (idToken, userInfo = {}, options = {}) =>
  readClaims(
    { idToken: { sub: 's', ...idToken }, userInfo },
    { issuer: 'https://id.example', clientId: 'teal', ...options },
  );

test('an address counts only if the source that gives it has verified it', () => {
  const email = 'ada@example.com';
  expect(read({ email, email_verified: true }).email).toBe(email);
  expect(read({}, { email, email_verified: 'true' }).email).toBe(email);
  expect(read({ email, email_verified: 'false' }).email).toBeUndefined();
  expect(read({ email }, { email_verified: true }).email).toBeUndefined();
  expect(read({ email: `${email}\nBcc: x@example.com`, email_verified: true }).email).toBeUndefined();
});

test('groups may be a list, one name, missing or found by a function', () => {
  expect(read({ groups: ['a', 7, null, 'b\0'] }).groups).toEqual(['a']);
  expect(read({}, { roles: 'a' }, { groups: 'roles' }).groups).toEqual(['a']);
  expect(read({}).groups).toEqual([]);
  expect(read({ realm: { roles: ['a'] } }, {}, { groups: ({ realm }) => realm.roles }).groups).toEqual(['a']);
});

test('nothing names an account or passes for a second factor unless the configuration trusts it', () => {
  const claims = { preferred_username: 'root', amr: ['mfa'], name: ' Ada\n\0Byron ' };
  expect(read(claims)).toMatchObject({ username: undefined, secondFactor: false, name: 'Ada Byron' });
  const trusting = { usernameClaim: 'preferred_username', hasSecondFactor: ({ amr }) => amr.includes('mfa') };
  expect(read(claims, {}, trusting)).toMatchObject({ username: 'root', secondFactor: true });
  expect(read(claims, {}, { hasSecondFactor: async () => false }).secondFactor).toBe(false);
});
