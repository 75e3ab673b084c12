import { randomUUID } from 'node:crypto';
import { type Database, isoInstant, type Session } from '@teal/platform';
import { type Digest, EntriesDigest } from './digest.js';
import { extendChain, lockChain } from './seal.js';
import { storedEntries } from './stored-entries.js';
import { type Claim, readHead, vouch, type Voucher, VOUCHER_COLUMNS } from './voucher.js';

const MOST_TOGETHER = 5000;

type Adopted = readonly [Claim, Digest];

/** A voucher's entries are of one day, since they expire together. */
async function readEarlier(session: Session, through: string): Promise<Adopted[]> {
  const groups: Adopted[] = [];
  let open: { digest: EntriesDigest; firstId: string; lastId: string; at: string } | undefined;
  const close = (): void => {
    if (!open) return;
    const { digest, ...range } = open;
    const entries = String(digest.count);
    groups.push([{ kind: 'adopted', changeId: randomUUID(), ...range, entries, revision: 0 }, digest.end()]);
    open = undefined;
  };
  for await (const entries of storedEntries(session, 'id <= $1', [through])) {
    for (const entry of entries) {
      const at = entry.at ?? '0001-01-01T00:00:00.000000Z';
      if (open?.at.slice(0, 10) !== at.slice(0, 10) || open.digest.count === MOST_TOGETHER) close();
      open ??= { digest: new EntriesDigest(), firstId: entry.id, lastId: entry.id, at };
      open.digest.add(entry);
      open.lastId = entry.id;
      if (at > open.at) open.at = at;
    }
  }
  close();
  return groups;
}

/**
 * Begins the chain if there is none, and adopts, as they now stand, the entries from before there were vouchers. That
 * commits as a whole, so nothing is adopted later. Gives how many it adopted.
 */
export async function beginChain(ledger: Database, signal?: AbortSignal): Promise<number> {
  if ((await readHead(ledger)).position !== null) return 0;
  const [log] = await ledger.query<{ through: string; at: string }>(
    `SELECT earlier_through AS through, ${isoInstant('now()')} AS at FROM teal.audit_log`,
  );
  if (!log) return 0;
  const groups = await ledger.read((session) => readEarlier(session, log.through), { signal, timeoutMs: 0 });
  const count = groups.reduce((sum, [{ entries }]) => sum + Number(entries), 0);
  const start = {
    changeId: randomUUID(),
    firstId: '0',
    lastId: log.through,
    entries: String(count),
    at: log.at,
  };

  return ledger.write(async (session) => {
    await lockChain(session);
    const head = await readHead(session);
    if (head.position !== null) return 0;
    await vouch(session, head, { kind: 'start', ...start, revision: 0 });
    for (const [claim, digest] of groups) await vouch(session, head, claim, digest);
    const made = await session.query<Voucher>(
      `SELECT ${VOUCHER_COLUMNS} FROM teal.audit_voucher v
       WHERE change_id IN (SELECT json_array_elements_text($1)::uuid) ORDER BY kind = 'adopted', first_id`,
      [JSON.stringify([start.changeId, ...groups.map(([{ changeId }]) => changeId)])],
    );
    await extendChain(session, made);
    return count;
  });
}
