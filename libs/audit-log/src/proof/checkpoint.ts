import { type Database, type Queryable, TealError } from '@teal/platform';
import { keysOf, readHead } from './voucher.js';

/** The end of one data source's chain at some moment. Kept elsewhere, it shows if the chain is cut short or replaced. */
export interface Checkpoint {
  readonly source: string;
  readonly position: string;
  readonly chain: string;
}

export function checkpointText({ source, position, chain }: Checkpoint): string {
  return `teal-audit:${encodeURIComponent(source)}:${position}:${chain}`;
}

/** Every checkpoint in a text, which may be a log with other words around them. A damaged one is refused. */
export function checkpointsIn(text: string): Checkpoint[] {
  return Array.from(text.matchAll(/teal-audit:[^\s"',]*/g), ([found]) => {
    const [, source, position, chain] =
      /^teal-audit:((?:[^:%]|%[\dA-F]{2})+):([1-9]\d{0,17}):([\w-]{43})$/.exec(found) ?? [];
    if (!source || !position || !chain)
      throw new TealError(
        'usage',
        `"${found}" is not a whole checkpoint; give it as "teal audit checkpoint" printed it.`,
      );
    return { source: decodeURIComponent(source), position, chain };
  });
}

export async function takeCheckpoint(ledger: Queryable, source: string): Promise<Checkpoint | undefined> {
  const { position, chain } = await readHead(ledger);
  return position === null || chain === null ? undefined : { source, position, chain };
}

export async function holdsCheckpoint(ledger: Queryable, { position, chain }: Checkpoint): Promise<boolean> {
  const found = await ledger.query('SELECT FROM teal.audit_voucher WHERE position = $1 AND chain = $2', [
    position,
    chain,
  ]);
  return found.length > 0;
}

/** The id of the key that last sealed the log, if this process lacks that key. */
export async function foreignKeyId(ledger: Database): Promise<string | undefined> {
  const [last] = await ledger.query<{ id: string }>(
    'SELECT chain_key_id AS id FROM teal.audit_voucher WHERE position IS NOT NULL ORDER BY position DESC LIMIT 1',
  );
  return last && !keysOf(ledger).withId(last.id) ? last.id : undefined;
}
