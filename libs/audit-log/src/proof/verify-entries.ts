/* eslint-disable teal/translated -- only the teal command prints these findings */
import type { Session } from '@teal/platform';
import { commitmentOf, EntriesDigest } from './digest.js';
import { type Findings, namedEntries } from './findings.js';
import { storedEntries } from './stored-entries.js';
import { type Trusted, UNTRUSTED } from './verify-chain.js';
import { voucherCursor } from './voucher-cursor.js';
import { type Voucher, VOUCHER_COLUMNS } from './voucher.js';

interface Open {
  readonly voucher: Voucher;
  readonly lastId: bigint;
  readonly digest: EntriesDigest;
}

function conclude({ voucher, digest }: Open, findings: Findings): void {
  const [found, expected, range] = [digest.count, Number(voucher.entries), namedEntries(voucher)];
  if (found < expected)
    findings.add(
      'removed',
      expected === 1
        ? `${range} has been removed.`
        : `Of ${range}, which were written together, ${expected - found} of ${expected} are gone.`,
      voucher,
    );
  else if (found > expected)
    findings.add('inserted', `Among ${range} there are ${found}, and Teal wrote ${expected}.`, voucher);
  else if (commitmentOf(voucher.salt ?? '', digest.end()) !== voucher.commitment)
    findings.add(
      'edited',
      expected === 1
        ? `${range} has been edited, or has changed places with another.`
        : `One or more of ${range}, which were written together, have been edited or have changed places.`,
      voucher,
    );
}

/**
 * Walks the entries and their vouchers side by side, in the order of the ids, so that it holds only the vouchers whose
 * statements overlapped. Entries up to `awaitingId` wait for their adoption.
 */
export async function verifyEntries(
  session: Session,
  { trusted, awaitingId }: { trusted: Trusted; awaitingId: string },
  findings: Findings,
  progress: (entries: number) => void,
): Promise<void> {
  const live = `FROM teal.audit_voucher v WHERE kind IN ('written', 'adopted') AND salt IS NOT NULL AND (${UNTRUSTED} OR $1 = 0)`;
  const bounds = [trusted.position, trusted.lastId];
  const [start] = await session.query<{ id: string }>(
    `SELECT least(min(first_id), $2 + 1) AS id ${live}`,
    bounds,
  );
  const vouchers = voucherCursor<Voucher>(
    session,
    `SELECT ${VOUCHER_COLUMNS} ${live} ORDER BY first_id`,
    bounds,
  );
  const needsNone = (id: bigint): boolean =>
    id > 0n && (id <= BigInt(trusted.lastId) || id <= BigInt(awaitingId));

  const open = new Set<Open>();
  let next = (await vouchers.next()).value;
  const admitThrough = async (id: bigint | undefined): Promise<void> => {
    for (; next && (id === undefined || BigInt(next.firstId) <= id); next = (await vouchers.next()).value) {
      const admitted = { voucher: next, lastId: BigInt(next.lastId), digest: new EntriesDigest() };
      if (id === undefined || admitted.lastId < id) conclude(admitted, findings);
      else open.add(admitted);
    }
  };
  let strays: { firstId: string; lastId: string } | undefined;
  const reportStrays = (): void => {
    if (strays)
      findings.add(
        'inserted',
        `Nothing vouches for ${namedEntries(strays)}, which Teal did not write there.`,
        strays,
      );
    strays = undefined;
  };

  let count = 0;
  for await (const entries of storedEntries(session, '$1 OR id >= $2', [
    trusted.position === '0',
    start?.id,
  ])) {
    for (const entry of entries) {
      const id = BigInt(entry.id);
      if (next && BigInt(next.firstId) <= id) await admitThrough(id);
      let covered = false;
      for (const each of open) {
        if (each.lastId < id) {
          conclude(each, findings);
          open.delete(each);
        } else if (each.voucher.kind === 'adopted' || each.voucher.changeId === entry.change_id) {
          each.digest.add(entry);
          covered = true;
        }
      }
      if (covered || needsNone(id)) reportStrays();
      else strays = { firstId: strays?.firstId ?? entry.id, lastId: entry.id };
    }
    progress((count += entries.length));
  }
  reportStrays();
  for (const each of open) conclude(each, findings);
  await admitThrough(undefined);
}
