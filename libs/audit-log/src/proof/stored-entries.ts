import { type Cell, isoInstant, type Session } from '@teal/platform';
import { DOCUMENTS, FACTS, NAMES, type StoredEntry } from './digest.js';

const COLUMNS = ['id', ...FACTS, ...NAMES, ...DOCUMENTS] as const;
/** A year before Christ would print as the one after. */
const AT = `CASE WHEN at >= '0001-01-01Z' THEN ${isoInstant('at')} END`;
const SELECT = `SELECT ${COLUMNS.map((name) => (name === 'at' ? AT : name)).join(', ')} FROM teal.audit_entry`;

const FIRST_FETCH = 20;
const MOST_FETCHED = 2000;
const FETCH_CHARACTERS = 2_000_000;

function decode(cells: readonly Cell[]): StoredEntry {
  const entry: Record<string, Cell> = {};
  for (const [index, name] of COLUMNS.entries()) entry[name] = cells[index] ?? null;
  return entry as StoredEntry;
}

/** Entries as they are stored, in the order of their ids, however many there are. One at a time in a session. */
export async function* storedEntries(
  session: Session,
  where: string,
  values: readonly unknown[],
): AsyncGenerator<StoredEntry[]> {
  await session.query(
    `DECLARE teal_entries NO SCROLL CURSOR FOR ${SELECT} WHERE ${where} ORDER BY id`,
    values,
  );
  for (let count = FIRST_FETCH; ;) {
    const rows = await session.cells({ text: `FETCH ${count} FROM teal_entries`, values: [] });
    yield rows.map(decode);
    if (rows.length < count) break;
    let characters = 1;
    for (const row of rows) for (const cell of row) characters += cell?.length ?? 0;
    count = Math.min(MOST_FETCHED, 4 * count, Math.ceil((count * FETCH_CHARACTERS) / characters));
  }
  await session.query('CLOSE teal_entries');
}

/** SQL for whether the voucher `v` is about the entry `e`. Adopted entries are of many changes. */
export const COVERS = `e.id BETWEEN v.first_id AND v.last_id AND (v.kind = 'adopted' OR e.change_id = v.change_id)`;
