import { expect, test } from 'vitest';
import { Cipher } from './cipher.js';
import { Signer } from './signer.js';

const cipher = new Cipher(new Signer('key'), 'test');
const sealed = cipher.encrypt('sécret', '7');

test('a text opens with the same key, purpose and owner, and with no others', () => {
  expect(new Cipher(new Signer('key'), 'test').decrypt(sealed, '7')).toBe('sécret');
  expect(cipher.decrypt(sealed, '8')).toBeUndefined();
  expect(new Cipher(new Signer('other'), 'test').decrypt(sealed, '7')).toBeUndefined();
  expect(new Cipher(new Signer('key'), 'other').decrypt(sealed, '7')).toBeUndefined();
  expect(cipher.encrypt('sécret', '7')).not.toBe(sealed);
});

test('no byte can be changed or cut off', () => {
  const bytes = Buffer.from(sealed, 'base64url');
  for (const at of bytes.keys()) {
    const changed = Buffer.from(bytes.map((byte, place) => (place === at ? byte ^ 1 : byte)));
    expect(cipher.decrypt(changed.toString('base64url'), '7')).toBeUndefined();
    expect(cipher.decrypt(bytes.subarray(0, at).toString('base64url'), '7')).toBeUndefined();
  }
});
