import type { ModelRef } from '@teal/model';
import { isoInstant, type Queryable, STATE_SCHEMA } from '@teal/platform';
import type { Entry } from './entry.js';

const ENTRIES = `
  SELECT id, ${isoInstant('at')} AS at, actor_name AS user, action,
    json_build_object('source', source, 'schema', schema_name, 'table', table_name) AS model,
    row_id AS "rowId", coalesce(row_label, row_id) AS "rowLabel", coalesce(before, '{}') AS before, coalesce(after, '{}') AS after,
    coalesce(secret_columns, '[]') AS "secretColumns", coalesce(links, '[]') AS links,
    coalesce(inlines, '[]') AS inlines
  FROM teal.audit_entry`;

/** A row's entries, newest first, from before a given entry. The caller checks access. */
export function entriesOfRow(
  state: Queryable,
  model: ModelRef,
  rowId: string,
  page: { before: string | undefined; limit: number },
): Promise<Entry[]> {
  // The index holds a hash of the id, because a key may be longer than an index entry can be.
  return state.query<Entry>(
    `${ENTRIES} WHERE table_name = $3 AND md5(row_id) = md5($4) AND source = $1 AND schema_name = $2 AND row_id = $4
       AND ($5::bigint IS NULL OR id < $5) ORDER BY id DESC LIMIT $6`,
    [model.source, model.schema, model.table, rowId, page.before, page.limit],
  );
}

/** A person's latest changes to users' data. The caller checks access. */
export function entriesByAuthor(state: Queryable, accountId: string, limit: number): Promise<Entry[]> {
  return state.query<Entry>(
    `${ENTRIES} WHERE actor_id = $1 AND schema_name <> $2 ORDER BY id DESC LIMIT $3`,
    [accountId, STATE_SCHEMA, limit],
  );
}
