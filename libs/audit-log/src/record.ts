import { randomUUID } from 'node:crypto';
import { currentTraceId, type Session } from '@teal/platform';
import type { Author, Change } from './entry.js';

const unlessEmpty = (value: object | undefined): object | undefined =>
  value && Object.keys(value).length > 0 ? value : undefined;

/** Takes a session, not a pool: an entry commits with its change or not at all. These share one change id. */
export async function recordAll(
  session: Session,
  author: Author,
  changes: readonly Change[],
  jobId?: string,
): Promise<void> {
  if (changes.length === 0) return;
  const entries = changes.map(
    ({ action, model, rowId, rowLabel, before, after, secretColumns, links, inlines }) => [
      ...[action, model.source, model.schema, model.table, rowId, rowLabel],
      ...[before, after, secretColumns, links, inlines].map(unlessEmpty),
    ],
  );
  await session.query(
    `INSERT INTO teal.audit_entry (change_id, job_id, trace_id, actor_id, actor_name, address,
       action, source, schema_name, table_name, row_id, row_label, before, after, secret_columns, links, inlines)
     SELECT $1, $2, $3, $4, $5, $6, e->>0, e->>1, e->>2, e->>3, e->>4, e->>5,
       nullif(e->6, 'null'), nullif(e->7, 'null'), nullif(e->8, 'null'), nullif(e->9, 'null'), nullif(e->10, 'null')
     FROM jsonb_array_elements($7) e`,
    [randomUUID(), jobId, currentTraceId(), author.id, author.name, author.address, JSON.stringify(entries)],
  );
}

export function record(session: Session, author: Author, change: Change): Promise<void> {
  return recordAll(session, author, [change]);
}
