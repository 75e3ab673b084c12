import fc from 'fast-check';

/** Seeded choices, made one after another since each depends on those before. */
export class Dice {
  private constructor(private readonly generate: fc.GeneratorValue) {}

  /** One for each request. They depend on the name, so a new operation leaves the others' requests as they were. */
  static sets(seed: number, name: string, count: number): Dice[] {
    return fc
      .sample(fc.noBias(fc.gen()), { seed: seed + fc.hash(name), numRuns: count })
      .map((generate) => new Dice(generate));
  }

  below(bound: number): number {
    return this.generate(fc.nat, bound - 1);
  }

  chance(share: number): boolean {
    return this.below(1000) < share * 1000;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(Math.max(items.length, 1))];
  }

  /** Calls one of the functions. */
  either<Item>(...makers: (() => Item)[]): Item {
    return this.pick(makers)();
  }

  several<Item>(least: number, most: number, make: () => Item): Item[] {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }

  text(): string {
    return this.generate(fc.string, { unit: this.pick(['grapheme-ascii', 'binary'] as const) });
  }

  json(): unknown {
    return this.generate(fc.jsonValue, { maxDepth: 2 });
  }
}
