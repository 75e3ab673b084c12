import type { Cell, Session } from '@teal/platform';
import type { Author, Change } from './entry.js';
import { type Occasion, Recording, type Subject, SUBJECT_COLUMNS, subjectCells } from './recording.js';

const unlessEmpty = (value: object | undefined): object | undefined =>
  value && Object.keys(value).length > 0 ? value : undefined;

const GIVEN = `(SELECT e->>0 AS action, e->>1 AS source, e->>2 AS schema_name, e->>3 AS table_name, e->>4 AS message,
    e->>5 AS row_id, e->>6 AS row_label, nullif(e->7, 'null') AS before, nullif(e->8, 'null') AS after,
    nullif(e->9, 'null') AS secret_columns, nullif(e->10, 'null') AS links, nullif(e->11, 'null') AS inlines
  FROM jsonb_array_elements($1) e)`;

/** Takes a session, not a pool: an entry commits with its change or not at all. These share one change id. */
export async function recordAll(
  session: Session,
  author: Author,
  changes: readonly Change[],
  jobId?: string,
  changeId?: string,
): Promise<void> {
  if (changes.length === 0) return;
  const entries = changes.map((change) => [
    ...subjectCells(change),
    ...[change.rowId, change.rowLabel],
    ...[change.before, change.after, change.secretColumns, change.links, change.inlines].map(unlessEmpty),
  ]);
  const values: Cell[] = [JSON.stringify(entries)];
  const recording = new Recording(author, { jobId, changeId });
  const { steps, receipt } = recording.sql(
    GIVEN,
    ['before', 'after', 'secret_columns', 'links', 'inlines'],
    SUBJECT_COLUMNS,
    (value) => `$${values.push(value)}`,
  );
  const [[given] = []] = await session.cells({ text: `WITH ${steps} SELECT ${receipt}`, values });
  await recording.vouch(session, given, changes);
}

export function record(session: Session, author: Author, change: Change): Promise<void> {
  return recordAll(session, author, [change]);
}

export interface StatementRecorder {
  /** `relation` has `row_id`, `row_label`, `before` and `after`. */
  readonly sql: (relation: string, bind: (value: Cell) => string) => { steps: string; receipt: string };
  /** Must follow the statement, in its transaction. */
  readonly vouch: (session: Session, receipt: Cell | undefined) => Promise<void>;
}

/** Records changes from within their own statement, so that no row travels to Teal and back. */
export function recordInStatement(author: Author, occasion: Occasion, subject: Subject): StatementRecorder {
  const recording = new Recording(author, occasion);
  return {
    sql: (relation, bind) =>
      recording.sql(relation, ['before', 'after'], subjectCells(subject).map(bind).join(', '), bind),
    vouch: (session, receipt) => recording.vouch(session, receipt, [subject]),
  };
}
