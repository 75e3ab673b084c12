/** Where an item goes: behind one that stays, to the start (null) or to the end (undefined). */
export type Moves<Item> = ReadonlyMap<Item, Item | null | undefined>;

/** Items that go to the same place keep the order of their moves. */
export function arrange<Item>(present: readonly Item[], moves: Moves<Item>): Item[] {
  const behind = new Map<Item | null | undefined, Item[]>();
  for (const [item, anchor] of moves) behind.set(anchor, [...(behind.get(anchor) ?? []), item]);
  const staying = present.filter((item) => !moves.has(item));
  return [
    ...(behind.get(null) ?? []),
    ...staying.flatMap((item) => [item, ...(behind.get(item) ?? [])]),
    ...(behind.get(undefined) ?? []),
  ];
}

/**
 * Rising numbers for `count` rows. The numbers in use are dealt out again, so that a move renumbers only the rows that
 * it passes, and gaps stay. More come from above `top`.
 */
export function numbersFor(count: number, inUse: readonly bigint[], top: bigint): bigint[] {
  const numbers: bigint[] = [];
  while (numbers.length < count) {
    const [wanted, last] = [inUse[numbers.length] ?? top + 1n, numbers.at(-1)];
    numbers.push(last !== undefined && wanted <= last ? last + 1n : wanted);
  }
  return numbers;
}
