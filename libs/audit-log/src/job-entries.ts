import { arrayLiteral, type ModelRef } from '@teal/model';
import type { Queryable } from '@teal/platform';
import type { Values } from './entry.js';

/** The ids of the entries in which a job changed a model's rows, newest first, from within a range of ids. */
export async function changesOfJob(
  state: Queryable,
  jobId: string,
  model: ModelRef,
  range: { after: string; before: string | undefined; limit: number },
): Promise<string[]> {
  // The `||` keeps the planner off the index by table, which would make it sort all of the table's entries.
  const entries = await state.query<{ id: string }>(
    `SELECT id FROM teal.audit_entry
     WHERE id > $1 AND ($2::bigint IS NULL OR id < $2) AND job_id = $3 AND action = 'change'
       AND (source, schema_name, table_name || '') = ($4, $5, $6)
     ORDER BY id DESC LIMIT $7`,
    [range.after, range.before, jobId, model.source, model.schema, model.table, range.limit],
  );
  return entries.map(({ id }) => id);
}

export interface RecordedChange {
  readonly id: string;
  readonly rowId: string;
  readonly rowLabel: string;
  readonly before: Values;
  readonly after: Values;
  /** It touched a secret or a link, of which it holds too little to put them back. */
  readonly partial: boolean;
  readonly erased: boolean;
}

/** The caller checks access. */
export function changesById(state: Queryable, ids: readonly string[]): Promise<RecordedChange[]> {
  return state.query<RecordedChange>(
    `SELECT id, row_id AS "rowId", coalesce(row_label, row_id) AS "rowLabel",
       coalesce(before, '{}') AS before, coalesce(after, '{}') AS after,
       secret_columns IS NOT NULL OR links IS NOT NULL AS partial, erased IS NOT NULL AS erased
     FROM teal.audit_entry WHERE id = ANY($1)`,
    [arrayLiteral(ids)],
  );
}
