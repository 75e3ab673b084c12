import { expect, test } from 'vitest';
import { pageNumbers } from './pageNumbers';

const paging = { size: 10, orphans: 0, maxOffset: 1000, total: 200, offset: 0, hasNext: true };

test('the first, the last and the neighbours are shown', () => {
  expect(pageNumbers(paging).shown).toEqual([1, 2, 3, null, 20]);
  expect(pageNumbers({ ...paging, offset: 90 })).toEqual({
    current: 10,
    reach: 20,
    shown: [1, null, 9, 10, 11, null, 20],
  });
});

test('numbers stop where an offset gets dear', () => {
  expect(pageNumbers({ ...paging, maxOffset: 20 })).toMatchObject({ reach: 2, shown: [1, 2, null] });
});

test('orphans make no page of their own', () => {
  expect(pageNumbers({ ...paging, total: 32, orphans: 2 }).shown).toEqual([1, 2, 3]);
});

test('without a count, only the next page is known to exist', () => {
  expect(pageNumbers({ ...paging, total: null, offset: 10 }).reach).toBe(3);
});
