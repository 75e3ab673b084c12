import { randomInt } from 'node:crypto';

const LOAD = 0.75;

/**
 * Finds a file's rows by a text, in about 11 bytes for each. It keeps only hashes, and asks for a row's text again to
 * be sure of a match.
 */
export class NameIndex {
  /** In pairs: a hash, and a row's index plus one. */
  private readonly slots: Uint32Array;
  private readonly seed = randomInt(2 ** 31);

  constructor(
    rows: number,
    private readonly nameOf: (index: number) => string | undefined,
  ) {
    this.slots = new Uint32Array(2 * (Math.ceil(rows / LOAD) + 1));
  }

  /** Gives the first row with that name. If there is none and `index` is given, that row becomes it. */
  find(name: string, index?: number): number | undefined {
    const { slots } = this;
    let [start, hash] = [this.seed, ~this.seed];
    for (let at = 0; at < name.length; at++) {
      start = Math.imul(start ^ name.charCodeAt(at), 0x9e3779b1);
      start ^= start >>> 15;
      hash = Math.imul(hash ^ name.charCodeAt(at), 0x01000193);
    }
    for (let slot = 2 * ((start >>> 0) % (slots.length / 2)); ; slot = (slot + 2) % slots.length) {
      const held = (slots[slot + 1] ?? 0) - 1;
      if (held < 0) {
        if (index !== undefined) slots.set([hash, index + 1], slot);
        return undefined;
      }
      if (slots[slot] === hash >>> 0 && this.nameOf(held) === name) return held;
    }
  }
}
