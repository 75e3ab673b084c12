import { randomUUID } from 'node:crypto';
import { currentTraceId, type Session } from '@teal/platform';
import type { Author, Change } from './entry.js';

const json = (value: object | undefined): string | null =>
  value && Object.keys(value).length > 0 ? JSON.stringify(value) : null;

/** Takes a session, not a pool: an entry commits with its change or not at all. */
export async function record(session: Session, author: Author, change: Change): Promise<void> {
  const { source, schema, table } = change.model;
  await session.query(
    `INSERT INTO teal.audit_entry (change_id, trace_id, actor_id, actor_name, address, action, source, schema_name,
       table_name, row_id, row_label, before, after, secret_columns, links)
     VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15)`,
    [
      ...[randomUUID(), currentTraceId(), author.id, author.name, author.address, change.action],
      ...[source, schema, table, change.rowId, change.rowLabel],
      ...[change.before, change.after, change.secretColumns, change.links].map(json),
    ],
  );
}
