import type { ModelRef } from '@teal/model';
import { isoInstant, type Queryable, STATE_SCHEMA } from '@teal/platform';
import type { Action, Entry, Values } from './entry.js';

// Nothing here checks access.

export const ENTRIES = `
  SELECT id, ${isoInstant('at')} AS at, actor_id AS "userId", actor_name AS user, address, action, message,
    change_id AS "changeId", job_id AS "jobId", trace_id AS "traceId",
    json_build_object('source', source, 'schema', schema_name, 'table', table_name) AS model,
    row_id AS "rowId", coalesce(row_label, row_id) AS "rowLabel", coalesce(before, '{}') AS before, coalesce(after, '{}') AS after,
    coalesce(secret_columns, '[]') AS "secretColumns", coalesce(links, '[]') AS links,
    coalesce(inlines, '[]') AS inlines, coalesce(erased, '[]') AS erased
  FROM teal.audit_entry`;

export async function entryById(ledger: Queryable, id: string): Promise<Entry | undefined> {
  return (await ledger.query<Entry>(`${ENTRIES} WHERE id = $1`, [id]))[0];
}

/** A person's latest changes to users' data. */
export function entriesByAuthor(
  ledger: Queryable,
  accountId: string,
  limit: number,
): Promise<Entry<Action>[]> {
  return ledger.query(`${ENTRIES} WHERE actor_id = $1 AND schema_name <> $2 ORDER BY id DESC LIMIT $3`, [
    accountId,
    STATE_SCHEMA,
    limit,
  ]);
}

/** Where a row's life began or ended. A key can have several lives. */
export interface Milestone {
  readonly id: string;
  readonly at: string;
  readonly rowId: string;
  /** The row as it was deleted, or null for its addition. */
  readonly snapshot: Values | null;
}

/** Tests an entry's `row_id` in the way that its index serves. */
export const isRowSql = (id: string): string =>
  `left(row_id, 200) COLLATE "C" = left(${id}, 200) AND row_id = ${id}`;

/** The additions and deletions of rows, each from an entry on, oldest first. */
export function milestonesOf(
  ledger: Queryable,
  model: ModelRef,
  from: ReadonlyMap<string, string>,
): Promise<Milestone[]> {
  return ledger.query<Milestone>(
    `SELECT e.* FROM json_each_text($4) wanted, LATERAL (
       SELECT id, ${isoInstant('at')} AS at, row_id AS "rowId", CASE action WHEN 'delete' THEN coalesce(before, '{}') END AS snapshot
       FROM teal.audit_entry WHERE table_name = $3 AND ${isRowSql('wanted.key')} AND id >= wanted.value::bigint
         AND source = $1 AND schema_name = $2 AND action IN ('add', 'delete') OFFSET 0) e
     ORDER BY id`,
    [model.source, model.schema, model.table, JSON.stringify(Object.fromEntries(from))],
  );
}

/** The ids between which one change's entries are. A change from before there were vouchers has none. */
export async function rangeOfChange(
  ledger: Queryable,
  changeId: string,
): Promise<{ first: string; last: string } | undefined> {
  const [range] = await ledger.query<{ first: string; last: string }>(
    'SELECT min(first_id) AS first, max(last_id) AS last FROM teal.audit_voucher WHERE change_id = $1 HAVING count(*) > 0',
    [changeId],
  );
  return range;
}

export interface Referring {
  readonly changeId: string;
  readonly range: { readonly first: string; readonly last: string };
  readonly model: ModelRef;
  readonly action: Action;
  /** By column, the values of which an entry's `before` must have one. */
  readonly values: Readonly<Record<string, readonly string[]>>;
}

/** One change's entries about rows that may have pointed at some others. */
export function entriesReferring(
  ledger: Queryable,
  { changeId, range, model, action, values }: Referring,
): Promise<Entry[]> {
  const given: unknown[] = [
    changeId,
    range.first,
    range.last,
    model.source,
    model.schema,
    model.table,
    action,
  ];
  const tests = Object.entries(values).map(
    ([column, texts]) =>
      `before->>$${given.push(column)}::text IN (SELECT unnest($${given.push(texts)}::text[]))`,
  );
  return ledger.query<Entry>(
    `${ENTRIES} WHERE change_id = $1 AND id BETWEEN $2 AND $3 AND (source, schema_name, table_name || '', action) = ($4, $5, $6, $7)
       AND (${tests.join(' OR ')}) ORDER BY id`,
    given,
  );
}
