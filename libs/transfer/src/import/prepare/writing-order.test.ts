import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writingOrder } from './writing-order.js';

const graphs = fc.integer({ min: 1, max: 12 }).chain((count) => {
  const way = fc.array(fc.integer({ min: -1, max: count - 1 }), { minLength: count, maxLength: count });
  return fc.array(way, { minLength: 1, maxLength: 3 });
});

test('parents come first, and rows are grouped exactly when each leads to the other', () => {
  const property = fc.property(graphs, (ways) => {
    const rows = ways[0]!.map((_, row) => row);
    const groups = [
      ...writingOrder({ count: rows.length, parents: ways.map((way) => Int32Array.from(way)) }),
    ];
    const groupOf = (row: number) => groups.findIndex((group) => group.includes(row));
    const ancestors = rows.map((row) => {
      const reached = new Set([row]);
      for (const each of reached) for (const way of ways) if (way[each]! >= 0) reached.add(way[each]!);
      return reached;
    });
    expect(groups.flat().sort((a, b) => a - b)).toEqual(rows);
    for (const row of rows) {
      for (const ancestor of ancestors[row]!)
        expect(Math.sign(groupOf(row) - groupOf(ancestor))).toBe(ancestors[ancestor]!.has(row) ? 0 : 1);
    }
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});

test('a chain as long as a large file is turned round', () => {
  const count = 200_000;
  const parents = [Int32Array.from({ length: count }, (_, row) => (row + 1 < count ? row + 1 : -1))];
  expect([...writingOrder({ count, parents })].every(([row], place) => row === count - 1 - place)).toBe(true);
});

test('late rows go last with their children, and ranks sort the others', () => {
  const parents = [Int32Array.of(1, -1, -1, -1)];
  const order = writingOrder({
    count: 4,
    parents,
    late: Uint8Array.of(0, 1, 0, 0),
    ranks: Float64Array.of(1, 0, 9, 5),
  });
  expect([...order].flat()).toEqual([3, 2, 1, 0]);
});
