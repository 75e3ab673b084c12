import { DEFAULT_SOURCE, type ModelRef } from '@teal/model';
import { type Session, STATE_SCHEMA } from '@teal/platform';
import type { Author } from './entry.js';
import { recordAll } from './record.js';

export interface Export {
  readonly label: string;
  readonly model?: ModelRef;
  readonly format: string;
  /** Which rows and columns were asked for. */
  readonly query: object;
  readonly jobId?: string;
}

/** It is recorded before the first byte leaves, so an export that is broken off has its entry too. */
export function recordExport(
  session: Session,
  author: Author,
  { label, model, format, query, jobId }: Export,
): Promise<void> {
  const table = model && { source: model.source, table: `${model.schema}.${model.table}` };
  const change = {
    action: 'export',
    model: { source: DEFAULT_SOURCE, schema: STATE_SCHEMA, table: 'export' },
    rowId: jobId ?? '',
    rowLabel: label,
    after: { ...table, format, query: JSON.stringify(query) },
  } as const;
  return recordAll(session, author, [change], jobId);
}
