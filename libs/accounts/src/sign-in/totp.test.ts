import { expect, test } from 'vitest';
import { stepOf, totpDigits, totpUri } from './totp.js';

/** "12345678901234567890", the key of RFC 6238's examples. */
const SECRET = 'GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ';

test("the RFC's codes hold for their own step and the two beside it", () => {
  expect(stepOf(SECRET, '287082', 59_000)).toBe(1);
  const around = [-60, -30, 0, 30, 60].map((seconds) =>
    stepOf(SECRET, '081804', (1111111109 + seconds) * 1000),
  );
  expect(around).toEqual([undefined, 37037036, 37037036, 37037036, undefined]);
});

test('a code may be typed in groups or in full-width digits', () => {
  expect(['081 804', ' 081-804\n', '０８１８０４', '08180', '0818045', 'abcdef'].map(totpDigits)).toEqual([
    ...['081804', '081804', '081804'],
    ...[undefined, undefined, undefined],
  ]);
});

test("a site's name stays a name in the app's address", () => {
  const uri = new URL(totpUri(SECRET, 'Shop: a&secret=X', 'ada'));
  expect(uri.searchParams.getAll('secret')).toEqual([SECRET]);
  expect(decodeURIComponent(uri.pathname)).toBe('/Shop  a&secret=X:ada');
});
