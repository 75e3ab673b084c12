/* eslint-disable teal/translated -- only the teal command prints these findings */
import type { Keyring, Session } from '@teal/platform';
import { type Findings, namedEntries } from './findings.js';
import { voucherCursor } from './voucher-cursor.js';
import { chainAfter, FOLLOWS_CHAIN, isAuthentic, type Voucher, VOUCHER_COLUMNS } from './voucher.js';

/** The part of a log that is taken on trust: the chain up to a place, and the entries that it had reached by then. */
export interface Trusted {
  readonly position: string;
  readonly chain: string | null;
  readonly lastId: string;
}

/** SQL for the vouchers after `Trusted`, given its position and last id. */
export const UNTRUSTED = '(v.position > $1 OR v.position IS NULL AND ($1 = 0 OR v.last_id > $2))';

export interface ChainSummary {
  begunAt: string | null;
  /** Entries, by how they stand. */
  sealed: number;
  unsealed: number;
  adopted: number;
  expired: number;
  /** How many times a voucher was replaced by an erasure. */
  revised: number;
}

interface Link extends Voucher {
  readonly follows: boolean;
  readonly replaced: boolean;
  readonly repeated: boolean;
}

interface Inspection {
  readonly session: Session;
  readonly keys: Keyring;
  readonly log: string;
  readonly trusted: Trusted;
  readonly findings: Findings;
}

const hasEntries = ({ kind }: Voucher): boolean => kind === 'written' || kind === 'adopted';

const named = (voucher: Voucher): string =>
  hasEntries(voucher) ? `the voucher of ${namedEntries(voucher)}` : `the record of the log's ${voucher.kind}`;

/** Whether retention has let a voucher's entries go: it was sealed by then, and they were old enough. */
async function expiryTest({ session, keys, log }: Inspection): Promise<(voucher: Voucher) => boolean> {
  const all = await session.query<Voucher>(
    `SELECT ${VOUCHER_COLUMNS} FROM teal.audit_voucher v WHERE kind = 'retention' ORDER BY at DESC`,
  );
  const retentions = all.filter((voucher) => isAuthentic(keys, log, voucher));
  return ({ at, position }) =>
    position !== null &&
    retentions.some((each) => at < each.at && BigInt(position) <= BigInt(each.seenPosition ?? 0));
}

function checkPlace(
  { keys, findings }: Inspection,
  previous: Pick<Voucher, 'position' | 'chain'>,
  link: Link,
): void {
  const [expected, position] = [BigInt(previous.position ?? 0) + 1n, BigInt(link.position ?? 0)];
  const key = keys.withId(link.chainKeyId ?? '');
  const range = hasEntries(link) ? link : undefined;
  if (position > expected) {
    const places =
      position - expected === 1n ? `place ${expected}` : `places ${expected} to ${position - 1n}`;
    findings.add(
      'removed',
      `The chain lacks ${places}: what was sealed just before ${named(link)} has been removed.`,
      range,
    );
  } else if ((key && chainAfter(key, previous.chain, link) !== link.chain) || position < expected)
    findings.add(
      'reordered',
      `The chain breaks at place ${position}: ${named(link)} was not sealed there.`,
      range,
    );
  else if (position === 1n && link.kind !== 'start')
    findings.add('chain', 'The chain does not begin with its start.');
}

function checkVoucher({ keys, log, findings }: Inspection, link: Link, hasExpired: boolean): void {
  const range = hasEntries(link) ? link : undefined;
  const fault = (kind: 'inserted' | 'edited' | 'removed', words: string): void =>
    findings.add(kind, `${named(link)} ${words}.`, range);
  if (!isAuthentic(keys, log, link))
    fault(
      link.position === null ? 'inserted' : 'edited',
      'is not authentic: Teal did not write it so for this log',
    );
  else if (link.repeated) fault('inserted', 'is there more than once');
  else if (!link.follows)
    fault(
      'removed',
      `was written after place ${link.seenPosition} of the chain, which has since been removed or replaced`,
    );
  else if (range && link.salt === null && !link.replaced && !hasExpired)
    fault('removed', 'has been emptied, but by no erasure and no retention');
  else if (link.salt !== null && link.replaced)
    fault('edited', 'has been put back as it was before an erasure');
}

/** Checks that every voucher is authentic, and that the sealed ones form one chain. It reads no entry. */
export async function verifyChain(inspection: Inspection): Promise<ChainSummary> {
  const { session, keys, trusted, findings } = inspection;
  const summary: ChainSummary = { begunAt: null, sealed: 0, unsealed: 0, adopted: 0, expired: 0, revised: 0 };
  const hasExpired = await expiryTest(inspection);
  const unknown = new Map<string, Link>();
  const sibling = `SELECT FROM teal.audit_voucher other WHERE (other.change_id, other.first_id) = (v.change_id, v.first_id)`;
  const links = voucherCursor<Link>(
    session,
    `SELECT ${VOUCHER_COLUMNS}, ${FOLLOWS_CHAIN} AS follows, EXISTS (${sibling} AND other.revision > v.revision) AS replaced,
       EXISTS (${sibling} AND other.revision = v.revision AND other.ctid < v.ctid) AS repeated
     FROM teal.audit_voucher v WHERE ${UNTRUSTED} OR $1 = 0 ORDER BY position, first_id`,
    [trusted.position, trusted.lastId],
  );
  let previous: Pick<Voucher, 'position' | 'chain'> = trusted;
  for await (const link of links) {
    const keyIds = link.position === null ? [link.keyId] : [link.keyId, link.chainKeyId ?? ''];
    for (const id of keyIds) if (!keys.withId(id) && !unknown.has(id)) unknown.set(id, link);
    if (link.position !== null) {
      checkPlace(inspection, previous, link);
      previous = link;
    }
    if (keys.withId(link.keyId)) checkVoucher(inspection, link, link.salt === null && hasExpired(link));

    if (link.kind === 'start') summary.begunAt = link.at;
    if (link.revision > 0) summary.revised++;
    if (!hasEntries(link) || link.replaced) continue;
    const standing =
      link.salt === null
        ? 'expired'
        : link.kind === 'adopted'
          ? 'adopted'
          : link.position === null
            ? 'unsealed'
            : 'sealed';
    summary[standing] += Number(link.entries);
  }
  for (const [id, link] of unknown) {
    findings.add(
      'unknown-key',
      `${named(link)} is the first to need the key ${JSON.stringify(id)}, and this command has "${keys.current.id}". If that key is yours, give it in TEAL_SECRET or TEAL_FORMER_SECRETS.`,
      hasEntries(link) ? link : undefined,
    );
  }
  return summary;
}
