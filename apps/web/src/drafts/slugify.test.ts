import { expect, test } from 'vitest';
import { slugify } from './slugify';

test.each([
  ['  L’Été — à Zürich!  ', 'lete-a-zurich'],
  ['Łódź, Ærø & Straße', 'lodz-aero-strasse'],
  ['Анна Каренина', 'anna-karenina'],
  ['Οδύσσεια', 'odysseia'],
  ['?!', ''],
])('%j becomes %j', (text, slug) => {
  expect(slugify(text)).toBe(slug);
});

test('a slug that is cut does not end in a hyphen', () => {
  expect(slugify('one two', 4)).toBe('one');
});
