import { expect, test } from 'vitest';
import { AlreadyRegistered, defineAdmin, defineSite, NotRegistered } from './index.js';

class Book {
  title = '';
}

test('a model is registered once, and can be looked up, taken away and registered anew', () => {
  const site = defineSite({ models: [defineAdmin([Book, 'note'], { app: 'shop' })] });
  expect(() => site.register(Book)).toThrow(AlreadyRegistered);
  expect(() => site.register(['sale', 'sale'])).toThrow('"sale" is registered on this site already');
  expect(site.isRegistered('sale')).toBe(false);
  expect(site.getModelAdmin(Book).options).toEqual({ app: 'shop' });

  site.unregister(Book).register(Book, { listDisplay: ['title'] });
  expect(site.contents.options.models).toEqual([
    { target: ['note'], options: { app: 'shop' } },
    { target: Book, options: { listDisplay: ['title'] } },
  ]);
});

test('one that never was is refused, and nothing else is taken away with it', () => {
  const site = defineSite().register('note');
  expect(() => site.unregister(['note', Book])).toThrow('Book is not registered on this site');
  expect(() => site.getModelAdmin('sale')).toThrow(NotRegistered);
  expect(site.isRegistered('note')).toBe(true);
});

test('tables of one name in two sources are two models', () => {
  const site = defineSite().register('note').register('note', { source: 'billing' });
  site.unregister('note', { source: 'billing' });
  expect([site.isRegistered('note'), site.isRegistered('note', { source: 'billing' })]).toEqual([
    true,
    false,
  ]);
});

test('with autoRegister, a model is there until it is taken away', () => {
  const site = defineSite({ autoRegister: true }).unregister('note');
  expect([site.isRegistered('sale'), site.isRegistered('note')]).toEqual([true, false]);
  expect(() => site.unregister('note')).toThrow(NotRegistered);
});
