import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arrange, numbersFor } from './arrange.js';

test('moved items land behind their anchors, in the order of their moves', () => {
  const moves = new Map([
    ['d', null],
    ['x', 'b'],
    ['a', 'b'],
    ['y', undefined],
  ]);
  expect(arrange(['a', 'b', 'c', 'd'], moves).join('')).toBe('dbxacy');
});

test('numbers rise, and those that already did are used again', () => {
  fc.assert(
    fc.property(fc.array(fc.bigInt({ min: -5n, max: 20n })), fc.nat(5), (given, more) => {
      const inUse = given.toSorted((a, b) => Number(a - b));
      const numbers = numbersFor(inUse.length + more, inUse, inUse.at(-1) ?? 0n);
      expect(numbers).toHaveLength(inUse.length + more);
      expect(numbers.every((each, index) => index === 0 || each > numbers[index - 1])).toBe(true);
      if (new Set(inUse).size === inUse.length) expect(numbers.slice(0, inUse.length)).toEqual(inUse);
    }),
    { seed: 1 },
  );
});
