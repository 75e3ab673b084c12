import { expect, test } from 'vitest';
import { firstScreen } from './firstScreen';

test('the first paint has the visible rows and those that set a width', () => {
  const rows = ['a', 'b', 'c', 'longest', 'd', 'long', 'e'].map((name) => ({
    id: name,
    label: name,
    values: { name },
    links: {},
  }));
  expect(firstScreen(rows, [{ name: 'name' }], 2)).toEqual(new Set([0, 1, 3, 5]));
});
