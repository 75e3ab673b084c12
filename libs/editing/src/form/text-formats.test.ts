import { expect, test } from 'vitest';
import { extraEntry, readExtra } from './extra-fields.js';

test.each([
  ['email', 'zoë+shop@example.com', 'nonsense'],
  ['email', 'root@localhost', 'a@b.c, d@e.f'],
  ['url', 'https://example.com/a?b', 'example.com'],
  ['url', 'mailto:ada@example.com', 'https://example.com/a b'],
  ['json', '{"a": [1]}', '{a: 1}'],
])('a field with the %s widget takes %s and a blank, but not %s', (widget, good, bad) => {
  const entry = extraEntry('field', { widget });
  expect([readExtra(entry, good), readExtra(entry, '')]).toEqual([good, '']);
  expect(() => readExtra(entry, bad)).toThrow(/^Enter /);
});
