import type { Person } from '@teal/contracts';

export type AttributePair = readonly [name: string, value: string];

export function pairsOf(attributes: Person['attributes']): AttributePair[] {
  return Object.entries(attributes).flatMap(([name, values]) =>
    [values].flat().map((value) => [name, value] as const),
  );
}

/** A name that is repeated gets a list. A line left blank counts for nothing. */
export function attributesOf(pairs: readonly AttributePair[]): Person['attributes'] {
  const attributes = new Map<string, string | string[]>();
  for (const [name, value] of pairs.map(([given, text]) => [given.trim(), text.trim()] as const)) {
    const known = attributes.get(name);
    if (name + value !== '') attributes.set(name, known === undefined ? value : [known, value].flat());
  }
  return Object.fromEntries(attributes);
}
