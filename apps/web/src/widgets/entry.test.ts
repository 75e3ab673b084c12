import { expect, test } from 'vitest';
import { toEntry, toWire } from './entry';

test('edited text keeps the CRLF line ends that it had', () => {
  expect(toEntry({ widget: 'textarea' }, 'a\r\nb')).toBe('a\nb');
  expect(toWire({ widget: 'textarea' }, 'a\nb\nc', 'a\r\nb')).toBe('a\r\nb\r\nc');
  expect(toWire({ widget: 'textarea' }, 'a\nb\nc', 'a\nb')).toBe('a\nb\nc');
});

test('the untouched items of an array keep their exact form', () => {
  const shape = { widget: 'array', element: { widget: 'json' } };
  const original = ['{"a":1}', null];
  expect(toWire(shape, [...toEntry(shape, original), '2'], original)).toEqual(['{"a":1}', null, '2']);
});

test('a nested array is entered as JSON text', () => {
  const shape = { widget: 'array', element: { widget: 'integer' } };
  expect(toEntry(shape, [[1], [2]])).toBe('[[1],[2]]');
  expect(toWire(shape, '[[1],[3]]')).toEqual([[1], [3]]);
});
