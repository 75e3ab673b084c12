import { expect, test } from 'vitest';
import { isInPortal } from './isInPortal';

test('paths under the base are in the portal', () => {
  expect(isInPortal('/admin', '/admin')).toBe(true);
  expect(isInPortal('/admin/models/a.b?q=1', '/admin')).toBe(true);
  expect(isInPortal('/administration', '/admin')).toBe(false);
  expect(isInPortal('/admin/../shop', '/admin')).toBe(false);
});

test.each(['', 'https://a.invalid/', '//a.invalid', '/\\a.invalid', '/\t/a.invalid', '/.//a.invalid'])(
  '%j is outside it',
  (href) => {
    expect(isInPortal(href, '')).toBe(false);
  },
);
