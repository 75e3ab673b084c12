import { expect, test } from 'vitest';
import { adminUrls, defineAdmin, defineConfig, defineSite } from '../index.js';

class Order {
  status = '';
  placedAt = new Date();
}
class Line {
  id = 0;
}

const config = defineConfig({
  publicUrl: 'https://example.com/admin/',
  models: [defineAdmin(Order, { app: 'sales', name: 'order' })],
  sites: { support: defineSite({ path: '/help' }).register(Order, { app: 'desk', name: 'case' }), plain: {} },
});
const urls = adminUrls(config, '/admin');

test('each page has its address', () => {
  expect([
    urls.index(),
    urls.app('a b'),
    urls.list(Order),
    urls.list(Order, {
      status__in: ['a,b', 'c'],
      placedAt__gte: new Date(0),
      o: ['-placedAt', 'status'],
      q: undefined,
    }),
    urls.add(Order, { status: 'a&b' }),
    urls.change('a.b/c', 'New York'),
    urls.delete(Order, [12, 'é']),
    urls.history(Order, { rowId: '12~_C3_A9' }),
    urls.signIn(adminUrls(config).list(Order)),
    urls.on('support').change(Order, 7n),
    urls.on('plain').on('admin').signOut(),
    adminUrls(config).on('plain').passwordChange(),
  ]).toEqual([
    '/admin/',
    '/admin/apps/a%20b',
    '/admin/models/sales.order',
    '/admin/models/sales.order?status__in=a%5C%2Cb%2Cc&placedAt__gte=1970-01-01T00%3A00%3A00.000Z&o=-placedAt%2Cstatus',
    '/admin/models/sales.order/add?status=a%26b',
    '/admin/models/a.b%2Fc/rows/New_20York',
    '/admin/models/sales.order/rows/12~_C3_A9/delete',
    '/admin/models/sales.order/rows/12~_C3_A9/history',
    '/admin/sign-in?next=%2Fadmin%2Fmodels%2Fsales.order',
    '/admin/help/models/desk.case/rows/7',
    '/admin/sign-out',
    'https://example.com/admin/plain/account/password',
  ]);
});

test('what has no address is an error, not a dead link', () => {
  expect(() => urls.on('nope')).toThrow('choose from admin, support, plain');
  expect(() => urls.list(Line)).toThrow('name it by its key');
  expect(() => urls.change(Order, undefined)).toThrow('needs its key');
  expect(() => urls.list(Order, { status__in: [] })).toThrow('has no values');
  expect(() => adminUrls(config, 'admin')).toThrow('is no base');
});
