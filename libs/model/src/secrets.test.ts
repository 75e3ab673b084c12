import { expect, test } from 'vitest';
import { looksSecret } from './secrets.js';
import { booleanType } from './types/boolean.js';
import { integerType } from './types/numbers.js';
import { dateType } from './types/temporal.js';
import { textType } from './types/text.js';

const text = textType('text');

test.each([
  ...[
    'password',
    'PasswordHash',
    'encrypted_password',
    'password_digest',
    'passwd',
    'pwd',
    'password2',
    'salt',
    'api_key',
    'apiKey',
    'apikey',
    'API_KEY_HASH',
  ],
  ...[
    'client_secret',
    'refresh_token',
    'accesstoken',
    'reset_password_token',
    'private_key',
    'otp_secret',
    'recovery_codes',
    'card_number',
    'cvv',
    'ssn',
    'session_key',
  ],
])('%s is a secret', (name) => {
  expect(looksSecret(name, text)).toBe(true);
});

test.each([
  'passport',
  'compass',
  'secretary',
  'token_type',
  'api_key_id',
  'key',
  'sort_key',
  'public_key',
  'commit_hash',
  'basalt',
  'shipping',
])('%s is not', (name) => {
  expect(looksSecret(name, text)).toBe(false);
});

test('a date, a flag or a count is about a secret, and holds none', () => {
  expect(looksSecret('password_changed_at', dateType('timestamptz', 'timestamptz'))).toBe(false);
  expect(looksSecret('has_password', booleanType)).toBe(false);
  expect(looksSecret('total_tokens', integerType('integer', 32))).toBe(false);
  expect(looksSecret('pin', integerType('integer', 32))).toBe(true);
});

test.each([
  ['authtoken_token', 'key', true],
  ['otp_totp_totpdevice', 'key', true],
  ['ApiKey', 'hashedKey', true],
  ['api_keys', 'key_hash', true],
  ['users', 'hash', true],
  ['users', 'hashedRt', true],
  ['users', 'remember_digest', true],
  ['users', 'otp_uri', true],
  ['django_session', 'session_data', true],
  ['settings', 'key', false],
  ['commits', 'hash', false],
  ['footprints', 'value', false],
])('in %s, whether %s is a secret: %s', (table, name, secret) => {
  expect(looksSecret(name, text, table)).toBe(secret);
});
