import { expect, test } from 'vitest';
import { formatJson } from './formatJson';

test('it indents as JSON.stringify does', () => {
  const value = { a: [1, { b: null }], 'c,:"{': '} \\', empty: {}, none: [] };
  expect(formatJson(JSON.stringify(value))).toBe(JSON.stringify(value, null, 2));
});

test('numbers keep every digit', () => {
  expect(formatJson('[12345678901234567890, 1.10, 1e400]')).toBe(
    '[\n  12345678901234567890,\n  1.10,\n  1e400\n]',
  );
});
