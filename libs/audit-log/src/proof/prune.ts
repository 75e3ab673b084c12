import { randomUUID } from 'node:crypto';
import type { Database, Session } from '@teal/platform';
import type { Author } from '../entry.js';
import { record } from '../record.js';
import { sealWaiting } from './seal.js';
import { COVERS } from './stored-entries.js';
import { beginUpkeep, THE_LOG } from './upkeep.js';
import { isAuthentic, keysOf, readHead, vouch, type Voucher, VOUCHER_COLUMNS } from './voucher.js';

const MOST_VOUCHERS = 1000;
const ENTRIES_AT_ONCE = 20_000;

const EXPIRED =
  'FROM teal.audit_voucher v WHERE salt IS NOT NULL AND at < $1 AND position > $2 AND position <= $3';

/** Gives the last place that it dealt with, or undefined when none is left. */
async function removeSome(
  session: Session,
  bounds: readonly string[],
  tally: (entries: number) => void,
): Promise<string | undefined> {
  await beginUpkeep(session);
  const { log } = await readHead(session);
  const found = await session.query<Voucher>(
    `SELECT ${VOUCHER_COLUMNS} ${EXPIRED} ORDER BY position LIMIT ${MOST_VOUCHERS}`,
    bounds,
  );
  let sum = 0;
  const taken = found.filter(({ entries }) => (sum += Number(entries)) - Number(entries) < ENTRIES_AT_ONCE);
  const positions = taken
    .filter((voucher) => isAuthentic(keysOf(session), log, voucher))
    .map(({ position }) => position);
  const [removed] = await session.query<{ count: number }>(
    `WITH v AS (UPDATE teal.audit_voucher SET salt = NULL WHERE position = ANY($1) RETURNING *),
       removed AS (DELETE FROM teal.audit_entry WHERE id = ANY(ARRAY(
         SELECT own.id FROM v, LATERAL (SELECT id FROM teal.audit_entry e WHERE ${COVERS} OFFSET 0) own)) RETURNING 1)
     SELECT count(*)::int FROM removed`,
    [positions],
  );
  tally(removed?.count ?? 0);
  return taken.at(-1)?.position ?? undefined;
}

/** How many sealed entries are from before an instant. */
export async function countExpired(ledger: Database, before: Date): Promise<number> {
  const { position } = await readHead(ledger);
  const [found] = await ledger
    .within(0)
    .query<{ sum: string | null }>(`SELECT sum(entries) ${EXPIRED}`, [
      before.toISOString(),
      0,
      position ?? 0,
    ]);
  return Number(found?.sum ?? 0);
}

/**
 * Removes the sealed entries from before an instant, and gives how many. The leave to do so is sealed first, so the log
 * checks out wherever this stops. Their vouchers stay, and with them the chain and every checkpoint.
 */
export async function pruneLog(
  ledger: Database,
  author: Author,
  before: Date,
  signal?: AbortSignal,
): Promise<number> {
  await sealWaiting(ledger, signal);
  const expected = await countExpired(ledger, before);
  if (expected === 0) return 0;
  const at = before.toISOString().replace('Z', '000Z');
  const through = await ledger.write(async (session) => {
    const head = await readHead(session);
    const none = { firstId: '0', lastId: '0', entries: '0', revision: 0 };
    await vouch(session, head, { kind: 'retention', changeId: randomUUID(), at, ...none });
    await record(session, author, {
      ...{ action: 'prune', model: THE_LOG, rowId: '', rowLabel: `Entries before ${before.toISOString()}` },
      after: { before: at, entries: String(expected) },
    });
    return head.position ?? '0';
  });
  await sealWaiting(ledger, signal);
  let removed = 0;
  for (let place: string | undefined = '0'; place !== undefined && !signal?.aborted;) {
    const bounds: string[] = [at, place, through];
    place = await ledger.write((session) => removeSome(session, bounds, (entries) => (removed += entries)));
  }
  return removed;
}
