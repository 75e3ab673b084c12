import { type Database, isoInstant, type Session } from '@teal/platform';
import {
  chainAfter,
  FOLLOWS_CHAIN,
  isAuthentic,
  keysOf,
  readHead,
  type Voucher,
  VOUCHER_COLUMNS,
} from './voucher.js';

const SEAL_LOCK = 0x7465616c01;
const AT_ONCE = 1000;

export interface Sealing {
  readonly entries: number;
  /** Vouchers that are forged, replayed or made with an unknown key. They stay unsealed. */
  readonly refused: number;
}

/** Whoever extends the chain holds this until they commit. No writer of entries ever waits for it. */
export async function lockChain(session: Session): Promise<void> {
  await session.query('SET TRANSACTION ISOLATION LEVEL READ COMMITTED');
  await session.query('SELECT pg_advisory_xact_lock($1)', [SEAL_LOCK]);
}

/** Gives vouchers the next places in the chain. The caller has locked it, and has checked them. */
export async function extendChain(session: Session, vouchers: readonly Voucher[]): Promise<void> {
  const key = keysOf(session).current;
  const head = await readHead(session);
  const [{ now } = { now: '' }] = await session.query<{ now: string }>(
    `SELECT ${isoInstant('clock_timestamp()')} AS now`,
  );
  let { chain } = head;
  const links = vouchers.map(({ changeId, firstId, revision, mac }, index) => {
    const position = String(BigInt(head.position ?? 0) + BigInt(index + 1));
    chain = chainAfter(key, chain, { position, sealedAt: now, mac });
    return { change_id: changeId, first_id: firstId, revision, position, chain };
  });
  await session.query(
    `UPDATE teal.audit_voucher v SET position = link.position, chain = link.chain, sealed_at = $2, chain_key_id = $3
     FROM json_to_recordset($1) link(change_id uuid, first_id bigint, revision int, position bigint, chain text)
     WHERE (v.change_id, v.first_id, v.revision) = (link.change_id, link.first_id, link.revision)`,
    [JSON.stringify(links), now, key.id],
  );
}

async function sealSome(session: Session, skipped: number): Promise<Sealing & { more: boolean }> {
  await lockChain(session);
  const { log, position } = await readHead(session);
  if (position === null) return { entries: 0, refused: 0, more: false };
  // Whatever has committed by now, so a transaction that commits late is simply sealed late.
  const waiting = await session.query<Voucher & { fresh: boolean }>(
    `SELECT ${VOUCHER_COLUMNS}, ${FOLLOWS_CHAIN} AND NOT EXISTS (SELECT FROM teal.audit_voucher twin
         WHERE (twin.change_id, twin.first_id, twin.revision) = (v.change_id, v.first_id, v.revision) AND twin.ctid <> v.ctid) AS fresh
     FROM teal.audit_voucher v WHERE position IS NULL ORDER BY first_id, revision, change_id OFFSET $1 LIMIT $2`,
    [skipped, AT_ONCE],
  );
  const sound = waiting.filter((voucher) => voucher.fresh && isAuthentic(keysOf(session), log, voucher));
  if (sound.length > 0) await extendChain(session, sound);
  return {
    entries: sound.reduce((sum, { entries, revision }) => sum + (revision === 0 ? Number(entries) : 0), 0),
    refused: waiting.length - sound.length,
    more: waiting.length === AT_ONCE,
  };
}

/** Seals every authentic voucher that waits, in a chain that has been begun. It reads no entry. */
export async function sealWaiting(ledger: Database, signal?: AbortSignal): Promise<Sealing> {
  let [entries, refused] = [0, 0];
  let more = (await ledger.query('SELECT FROM teal.audit_voucher WHERE position IS NULL LIMIT 1')).length > 0;
  while (more && !signal?.aborted) {
    const done = await ledger.write((session) => sealSome(session, refused));
    [entries, refused, more] = [entries + done.entries, refused + done.refused, done.more];
  }
  return { entries, refused };
}
