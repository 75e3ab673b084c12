import { expect, test } from 'vitest';
import { isOnSite } from './isOnSite';

test.each([
  ['/admin', '', true],
  ['/admin/models/a.b', '', true],
  ['/admin/support/models/a.b', '', false],
  ['/administration', '', false],
  ['/admin/support', '/support', true],
  ['/admin/support/anything', '/support', true],
  ['/admin/supporters', '/support', false],
  ['/admin/models/a.b', '/support', false],
])('%s on the site at "%s": %s', (pathname, path, expected) => {
  expect(isOnSite(pathname, '/admin', { path, words: ['models'] })).toBe(expected);
});
