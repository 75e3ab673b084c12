import { randomBytes } from 'node:crypto';
import { isoInstant, type Keyring, type Queryable, type Session, type Signer } from '@teal/platform';
import { commitmentOf, type Digest } from './digest.js';

/** What a voucher says. `start` begins the chain, and `retention` lets the entries from before its `at` go. */
export interface Claim {
  readonly kind: 'written' | 'adopted' | 'start' | 'retention';
  readonly changeId: string;
  readonly firstId: string;
  readonly lastId: string;
  readonly entries: string;
  readonly at: string;
  /** An erasure replaces a voucher by its next revision. */
  readonly revision: number;
}

/** Which log this is, and where its chain ends. */
export interface Head {
  readonly log: string;
  readonly position: string | null;
  readonly chain: string | null;
}

/** A claim about entries, authenticated in their own transaction. It is sealed once it has a place in the chain. */
export interface Voucher extends Claim {
  readonly salt: string | null;
  readonly commitment: string;
  readonly seenPosition: string | null;
  readonly seenChain: string | null;
  readonly keyId: string;
  readonly mac: string;
  readonly position: string | null;
  readonly sealedAt: string | null;
  readonly chainKeyId: string | null;
  readonly chain: string | null;
}

/** Of the table under the alias `v`. */
export const VOUCHER_COLUMNS = `v.kind, v.change_id AS "changeId", v.first_id AS "firstId", v.last_id AS "lastId", v.entries,
  ${isoInstant('v.at')} AS at, v.revision, v.salt, v.commitment, v.seen_position AS "seenPosition",
  v.seen_chain AS "seenChain", v.key_id AS "keyId", v.mac, v.position, ${isoInstant('v.sealed_at')} AS "sealedAt",
  v.chain_key_id AS "chainKeyId", v.chain`;

/** Whether the chain still has the end that the voucher `v` saw. If not, it was written for another chain. */
export const FOLLOWS_CHAIN = `(v.seen_position IS NULL OR EXISTS (
  SELECT FROM teal.audit_voucher seen WHERE seen.position = v.seen_position AND seen.chain = v.seen_chain))`;

/** A `Head` as JSON. */
export const HEAD_SQL = `(SELECT json_build_object('log', log.id, 'position', last.position::text, 'chain', last.chain)
  FROM teal.audit_log log LEFT JOIN (SELECT position, chain FROM teal.audit_voucher WHERE position IS NOT NULL
    ORDER BY position DESC LIMIT 1) last ON true)`;

/** Without its row a log has no name, so that nothing is authentic in it and yet changes are still recorded. */
export const NO_HEAD: Head = { log: '', position: null, chain: null };

export async function readHead(ledger: Queryable): Promise<Head> {
  const [found] = await ledger.query<{ head: Head | null }>(`SELECT ${HEAD_SQL} AS head`);
  return found?.head ?? NO_HEAD;
}

export function keysOf({ keys }: { readonly keys?: Keyring }): Keyring {
  if (!keys) throw new Error('This pool was opened without the keys that the audit log needs.');
  return keys;
}

type Signed = Claim & Pick<Voucher, 'commitment' | 'seenPosition' | 'seenChain'>;

function macOf(key: Signer, log: string, voucher: Signed): string {
  const { kind, changeId, firstId, lastId, entries, at, revision, commitment, seenPosition, seenChain } =
    voucher;
  return key.digest(
    'audit voucher',
    JSON.stringify([
      log,
      kind,
      changeId,
      firstId,
      lastId,
      entries,
      at,
      revision,
      commitment,
      seenPosition,
      seenChain,
    ]),
  );
}

export function isAuthentic(keys: Keyring, log: string, voucher: Voucher): boolean {
  const key = keys.withId(voucher.keyId);
  return key !== undefined && macOf(key, log, voucher) === voucher.mac;
}

export function chainAfter(
  key: Signer,
  previous: string | null,
  { position, sealedAt, mac }: Pick<Voucher, 'position' | 'sealedAt' | 'mac'>,
): string {
  return key.digest('audit chain', JSON.stringify([previous, position, sealedAt, mac]));
}

/** A claim without a digest is about no entries. */
export async function vouch(session: Session, head: Head, claim: Claim, digest?: Digest): Promise<void> {
  const key = keysOf(session).current;
  const salt = digest && randomBytes(16).toString('base64url');
  const commitment = digest && salt ? commitmentOf(salt, digest) : '';
  const mac = macOf(key, head.log, {
    ...claim,
    commitment,
    seenPosition: head.position,
    seenChain: head.chain,
  });
  await session.query(
    `INSERT INTO teal.audit_voucher (kind, change_id, first_id, last_id, entries, at, revision,
       salt, commitment, seen_position, seen_chain, key_id, mac)
     VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13)`,
    [
      ...[claim.kind, claim.changeId, claim.firstId, claim.lastId, claim.entries, claim.at, claim.revision],
      ...[salt, commitment, head.position, head.chain, key.id, mac],
    ],
  );
}
