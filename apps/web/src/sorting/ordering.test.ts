import { expect, test } from 'vitest';
import { alsoSortedBy, notSortedBy, sortedBy } from './ordering';

test('a column sorts ascending first, even when its own entry is a descending one', () => {
  expect(sortedBy(['a', 'b'], 'b')).toEqual(['b']);
  expect(sortedBy([], '-born')).toEqual(['-born']);
  expect(sortedBy(['-born'], '-born')).toEqual(['born']);
});

test('a further column goes last, turns round in its place, and can be taken out', () => {
  expect(alsoSortedBy(['a'], 'b')).toEqual(['a', 'b']);
  expect(alsoSortedBy(['-a', 'b'], 'a')).toEqual(['a', 'b']);
  expect(notSortedBy(['-a', 'b'], 'a')).toEqual(['b']);
});
