import type { ModelRef } from '@teal/model';
import { isoInstant, type Queryable } from '@teal/platform';
import { isRowSql } from './read-entries.js';

/** The names of the columns that one entry knows. */
export interface StoredColumns {
  readonly model: ModelRef;
  readonly at: string;
  /** Those that it has values of. */
  readonly held: readonly string[];
  /** Those that are secret or erased. */
  readonly withheld: readonly string[];
}

/** Of all of a row's entries under some table names. */
export async function storedColumnsOf(
  ledger: Queryable,
  models: readonly ModelRef[],
  rowId: string,
): Promise<StoredColumns[]> {
  const found: StoredColumns[] = [];
  for (const model of models) {
    const entries = await ledger.query<Omit<StoredColumns, 'model'>>(
      `SELECT ${isoInstant('at')} AS at, coalesce(secret_columns, '[]') || coalesce(erased, '[]') AS withheld,
         to_json(ARRAY(SELECT jsonb_object_keys(coalesce(before, '{}') || coalesce(after, '{}')))) AS held
       FROM teal.audit_entry WHERE table_name = $3 AND ${isRowSql('$4')} AND source = $1 AND schema_name = $2`,
      [model.source, model.schema, model.table, rowId],
    );
    for (const entry of entries) found.push({ ...entry, model });
  }
  return found;
}
