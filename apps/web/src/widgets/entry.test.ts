import { afterEach, expect, test, vi } from 'vitest';
import { setZone } from '../values/localTime';
import { toEntry, toWire } from './entry';

const inGerman = () =>
  vi.stubGlobal('tealTexts', { language: 'de', locale: 'de', catalogue: {}, project: {} });
afterEach(() => {
  vi.unstubAllGlobals();
  setZone(null);
});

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

test.each([
  [{ widget: 'decimal' }, '1.234', '1,234'],
  [{ widget: 'integer' }, '9223372036854775807', '9223372036854775807'],
  [{ widget: 'text' }, '1.234', '1.234'],
  [{ widget: 'date' }, '2026-12-24', '24.12.2026'],
  [{ widget: 'timestamp' }, '2026-12-24T10:00:00.000001', '24.12.2026 10:00:00.000001'],
  [{ widget: 'timestamp' }, '0044-03-15T12:00:00 BC', '0044-03-15 12:00:00 BC'],
  [{ widget: 'timestamptz' }, '2026-12-24T23:30:00Z', '25.12.2026 00:30:00'],
  [{ widget: 'array', element: { widget: 'decimal' } }, ['1.234', null], ['1,234', null]],
])('in German, %j holds %j as %j', (shape, wire, entry) => {
  inGerman();
  setZone('Europe/Berlin');
  expect(toEntry(shape, wire)).toEqual(entry);
  expect(toWire(shape, entry)).toEqual(wire);
});

test("an option's value is the same in every locale", () => {
  inGerman();
  const options = [{ value: '1.250', label: 'Large' }];
  expect(toEntry({ widget: 'decimal', options }, '1.250')).toBe('1.250');
  expect(toWire({ widget: 'decimal', options }, '1.250')).toBe('1.250');
  expect(toWire({ widget: 'array', element: { widget: 'decimal' }, options }, ['1.250'])).toEqual(['1.250']);
});
