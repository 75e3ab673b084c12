import { expect, test } from 'vitest';
import { matchRoute } from './matchRoute';

test.each([
  ['/admin', { page: 'home' }],
  ['/admin/people/7/', { page: 'person', id: '7' }],
  ['/admin/models/a.b%2Fc', { page: 'list', key: 'a.b/c' }],
  ['/admin/models/a.b/add', { page: 'add', key: 'a.b' }],
  ['/admin/models/a.b/rows/add', { page: 'row', key: 'a.b', id: 'add' }],
  ['/admin/models/a.b/rows/1/history', { page: 'history', key: 'a.b', id: '1' }],
  ['/admin/models/a.b/rows/1/other', { page: 'not-found' }],
  ['/admin/models/%', { page: 'not-found' }],
])('%s', (pathname, route) => {
  expect(matchRoute(pathname, '/admin')).toEqual(route);
});
