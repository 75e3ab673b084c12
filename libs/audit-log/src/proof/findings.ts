import type { Claim } from './voucher.js';

const MOST_FINDINGS = 100;

export interface Finding {
  /** `edited` also stands for entries that have changed places within one statement's. */
  readonly kind:
    'edited' | 'removed' | 'inserted' | 'reordered' | 'chain' | 'checkpoint' | 'unknown-key' | 'not-adopted';
  readonly message: string;
  /** The ids between which it is. */
  readonly entries?: { readonly first: string; readonly last: string };
}

type Range = Pick<Claim, 'firstId' | 'lastId'>;

export function namedEntries({ firstId, lastId }: Range): string {
  return firstId === lastId ? `entry ${firstId}` : `entries ${firstId} to ${lastId}`;
}

/** Keeps the first few, and counts the rest. */
export class Findings {
  readonly kept: Finding[] = [];
  omitted = 0;

  add(kind: Finding['kind'], message: string, range?: Range): void {
    const entries = range && { first: range.firstId, last: range.lastId };
    const sentence = message.charAt(0).toUpperCase() + message.slice(1);
    if (this.kept.length < MOST_FINDINGS) this.kept.push({ kind, message: sentence, entries });
    else this.omitted++;
  }
}
