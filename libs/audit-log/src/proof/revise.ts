import { type Cell, type Session, TealError } from '@teal/platform';
import { commitmentOf, DOCUMENTS, EntriesDigest, type StoredEntry } from './digest.js';
import { namedEntries } from './findings.js';
import { COVERS, storedEntries } from './stored-entries.js';
import { type Head, isAuthentic, keysOf, readHead, vouch, type Voucher, VOUCHER_COLUMNS } from './voucher.js';

const TEXTS = ['actor_name', 'address', 'row_label', 'message'] as const;

/** New contents for some of an entry's columns; a document is JSON text. */
export type Revised = Partial<Record<(typeof TEXTS)[number] | (typeof DOCUMENTS)[number], Cell>>;

export interface Revision {
  /** SQL that finds the entries `e` that may need it. */
  readonly where: string;
  readonly values: readonly unknown[];
  readonly revise: (entry: StoredEntry) => Revised;
  /** Also revise entries that do not check out. They get no voucher, and so go on failing. */
  readonly force?: boolean;
}

interface Group {
  readonly voucher: Voucher | undefined;
  readonly ids: ReadonlySet<string>;
}

async function groupsOf(session: Session, { where, values }: Revision): Promise<Group[]> {
  const found = await session.query<Voucher & { ids: string[] }>(
    `SELECT ${VOUCHER_COLUMNS}, own.ids FROM (
       SELECT place, json_agg(e.id::text) AS ids FROM teal.audit_entry e LEFT JOIN LATERAL (
         (SELECT v.ctid AS place FROM teal.audit_voucher v WHERE v.change_id = e.change_id AND salt IS NOT NULL AND ${COVERS})
         UNION ALL
         (SELECT v.ctid FROM teal.audit_voucher v WHERE kind = 'adopted' AND salt IS NOT NULL AND ${COVERS} ORDER BY last_id LIMIT 1)
         LIMIT 1) cover ON true
       WHERE ${where} GROUP BY place) own
     LEFT JOIN teal.audit_voucher v ON v.ctid = own.place ORDER BY first_id`,
    values,
  );
  return found.map(({ ids, ...voucher }) => ({
    voucher: voucher.kind ? voucher : undefined,
    ids: new Set(ids),
  }));
}

async function entriesOf(session: Session, { voucher, ids }: Group): Promise<StoredEntry[]> {
  const all: StoredEntry[] = [];
  const batches = voucher
    ? storedEntries(session, 'id BETWEEN $1 AND $2 AND ($3 OR change_id = $4)', [
        voucher.firstId,
        voucher.lastId,
        voucher.kind === 'adopted',
        voucher.changeId,
      ])
    : storedEntries(session, 'id = ANY($1)', [[...ids]]);
  for await (const entries of batches) all.push(...entries);
  return all;
}

/** The entries as they will be stored, which the database works out before any trigger has a say. */
async function asStored(session: Session, entries: readonly StoredEntry[]): Promise<StoredEntry[]> {
  const printed = await session.query<Revised>(
    `SELECT ${DOCUMENTS.map((name) => `(e->>'${name}')::jsonb::text AS ${name}`).join(', ')} FROM json_array_elements($1) e`,
    [JSON.stringify(entries)],
  );
  return entries.map((entry, index) => ({ ...entry, ...printed[index] }));
}

async function reviseGroup(
  session: Session,
  head: Head,
  group: Group,
  { revise, force }: Revision,
): Promise<number> {
  const entries = await entriesOf(session, group);
  const wanted = await asStored(
    session,
    entries.filter(({ id }) => group.ids.has(id)).map((entry) => ({ ...entry, ...revise(entry) })),
  );
  const before = new Map(entries.map((entry) => [entry.id, entry]));
  const changed = wanted.filter((entry) =>
    [...TEXTS, ...DOCUMENTS].some((name) => entry[name] !== before.get(entry.id)?.[name]),
  );
  const [first] = changed;
  if (!first) return 0;

  const { voucher } = group;
  const isSound =
    voucher &&
    isAuthentic(keysOf(session), head.log, voucher) &&
    commitmentOf(voucher.salt ?? '', EntriesDigest.of(entries)) === voucher.commitment;
  if (!isSound && !force) {
    throw new TealError(
      'conflict',
      // eslint-disable-next-line teal/translated -- only the teal command erases
      `Nothing was erased, since the log does not check out at ${namedEntries(voucher ?? { firstId: first.id, lastId: first.id })}. See "teal audit verify"; --force erases there too, and vouches for none of it.`,
    );
  }
  const assignments = [
    ...TEXTS.map((name) => `${name} = e->>'${name}'`),
    ...DOCUMENTS.map((name) => `${name} = (e->>'${name}')::jsonb`),
  ];
  await session.query(
    `UPDATE teal.audit_entry SET ${assignments.join(', ')} FROM json_array_elements($1) e WHERE id = (e->>'id')::bigint AND id = ANY($2)`,
    [JSON.stringify(changed), changed.map(({ id }) => id)],
  );
  if (!isSound) return changed.length;
  await session.query(
    'UPDATE teal.audit_voucher SET salt = NULL WHERE (change_id, first_id, revision) = ($1, $2, $3)',
    [voucher.changeId, voucher.firstId, voucher.revision],
  );
  const after = new Map([...before, ...changed.map((entry) => [entry.id, entry] as const)]);
  await vouch(
    session,
    head,
    { ...voucher, revision: voucher.revision + 1 },
    EntriesDigest.of([...after.values()]),
  );
  return changed.length;
}

/** Rewrites entries, once they have been found authentic, and replaces their vouchers. Gives how many it changed. */
export async function reviseEntries(session: Session, revision: Revision): Promise<number> {
  const head = await readHead(session);
  let count = 0;
  for (const group of await groupsOf(session, revision))
    count += await reviseGroup(session, head, group, revision);
  return count;
}
