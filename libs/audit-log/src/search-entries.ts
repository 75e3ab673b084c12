import type { ModelRef } from '@teal/model';
import type { Queryable } from '@teal/platform';
import type { Entry } from './entry.js';
import { ENTRIES, isRowSql, rangeOfChange } from './read-entries.js';

/** Which entries are meant. Nothing here checks access. */
export interface EntryFilter {
  /** A row, under each name that its table may have had. */
  readonly row?: { readonly models: readonly ModelRef[]; readonly id: string };
  /** Entries of these models, or else of these schemas. Default: of any. */
  readonly among?: { readonly models: readonly ModelRef[]; readonly schemas?: readonly string[] };
  readonly userId?: string;
  readonly userName?: string;
  readonly action?: string;
  readonly jobId?: string;
  readonly changeId?: string;
  readonly from?: string;
  readonly until?: string;
  /** Narrows down the entries that may hold all the words. Those of the `unread` models are all let through. */
  readonly search?: { readonly words: readonly string[]; readonly unread: readonly ModelRef[] };
}

/** Some entries, newest first, and an id such that every match from it on has now been given. */
export interface Stretch {
  readonly entries: readonly Entry[];
  /** Null at the log's beginning. */
  readonly reached: string | null;
}

const MOST_FETCHED = 1000;
/** One statement looks at no more ids than this, so that a search that finds little can stop and be taken up again. */
const WINDOW = { first: 10_000n, most: 160_000n };

const pattern = (text: string): string => `%${text.replace(/[\\%_]/g, '\\$&')}%`;

function filterSql(filter: EntryFilter, bind: (value: unknown) => string): string[] {
  const { row, among, search } = filter;
  const isAmong = (models: readonly ModelRef[]): string =>
    `(source, schema_name, table_name) IN (SELECT * FROM json_to_recordset(${bind(JSON.stringify(models))}) model(source text, schema text, "table" text))`;
  const tests = Object.entries({
    'actor_id =': filter.userId,
    'actor_name =': filter.userName,
    'action =': filter.action,
    'job_id =': filter.jobId,
    'change_id =': filter.changeId,
    'at >=': filter.from,
    'at <': filter.until,
  }).flatMap(([test, value]) => (value === undefined ? [] : `${test} ${bind(value)}`));
  if (row) {
    const named = row.models.map(
      ({ source, schema, table }) =>
        `table_name = ${bind(table)} AND source = ${bind(source)} AND schema_name = ${bind(schema)}`,
    );
    tests.push(`(${named.join(' OR ')}) AND ${isRowSql(bind(row.id))}`);
  }
  if (among) tests.push(`(${isAmong(among.models)} OR schema_name = ANY(${bind(among.schemas ?? [])}))`);
  if (search?.words.length) {
    const holds = search.words.map(
      (
        word,
      ) => `(concat_ws(' ', actor_name, address, trace_id, row_id, row_label, message) ILIKE ${bind(pattern(word))}
        OR concat(before, after, links) ILIKE ${bind(pattern(JSON.stringify(word).slice(1, -1)))})`,
    );
    tests.push(`(${isAmong(search.unread)} OR ${holds.join(' AND ')})`);
  }
  return tests;
}

async function boundsOf(
  ledger: Queryable,
  { changeId }: EntryFilter,
): Promise<{ first: string; last: string } | undefined> {
  const range = changeId === undefined ? undefined : await rangeOfChange(ledger, changeId);
  if (range) return range;
  const [whole] = await ledger.query<{ first: string | null; last: string }>(
    'SELECT min(id) AS first, max(id) AS last FROM teal.audit_entry',
  );
  return whole && whole.first !== null ? { first: whole.first, last: whole.last } : undefined;
}

/** Goes back through the log from before an id, in statements that each take little time. */
export async function* searchEntries(
  ledger: Queryable,
  filter: EntryFilter,
  page: { readonly before: string | undefined; readonly wanted: number },
): AsyncGenerator<Stretch> {
  const bounds = await boundsOf(ledger, filter);
  if (!bounds) return;
  const [first, end] = [BigInt(bounds.first), BigInt(bounds.last) + 1n];
  let before = page.before !== undefined && BigInt(page.before) < end ? BigInt(page.before) : end;
  let [window, limit] = [WINDOW.first, page.wanted];
  while (before > first) {
    // A row's entries have an index of their own.
    const floor = filter.row || before - window < first ? first : before - window;
    const values: unknown[] = [String(floor), String(before), limit];
    const tests = ['id >= $1', 'id < $2', ...filterSql(filter, (value) => `$${values.push(value)}`)];
    const entries = await ledger.query<Entry>(
      `${ENTRIES} WHERE ${tests.join(' AND ')} ORDER BY id DESC LIMIT $3`,
      values,
    );
    const last = entries[limit - 1];
    before = last ? BigInt(last.id) : floor;
    yield { entries, reached: before > first ? String(before) : null };
    if (last) limit = Math.min(4 * limit, MOST_FETCHED);
    else if (window < WINDOW.most) window *= 4n;
  }
}
