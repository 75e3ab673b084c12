import { randomUUID } from 'node:crypto';
import { type Cell, currentTraceId, isoInstant, type Session } from '@teal/platform';
import type { Author, Change } from './entry.js';
import { type DocumentColumn, FactsDigest, IDS_DIGEST_SQL, NAMES, valuesDigestSql } from './proof/digest.js';
import { type Head, HEAD_SQL, NO_HEAD, vouch } from './proof/voucher.js';

export interface Occasion {
  readonly jobId?: string;
  /** Shared by all that one save writes. Default: a new one. */
  readonly changeId?: string;
}

export type Subject = Pick<Change, 'action' | 'model' | 'message'>;

/** What a statement tells of the entries that it wrote. */
interface Receipt {
  readonly given: { readonly entries: string; readonly values: string };
  readonly stored: {
    readonly entries: string;
    readonly first: string;
    readonly last: string;
    readonly ids: string;
  };
  readonly at: string;
  readonly head: Head | null;
}

export const SUBJECT_COLUMNS = 'action, source, schema_name, table_name, message';

export function subjectCells({ action, model, message }: Subject): Cell[] {
  return [
    action,
    model.source,
    model.schema,
    model.table,
    message?.toWellFormed().replaceAll('\0', '') ?? null,
  ];
}

/**
 * One statement's entries, which are authenticated together. The voucher covers who and what as Teal knows them, and
 * the values as the statement offered them, so a trigger on the log cannot have anything else signed.
 */
export class Recording {
  private readonly changeId: string;
  private readonly origin: readonly Cell[];

  constructor(author: Author, { jobId, changeId = randomUUID() }: Occasion) {
    this.changeId = changeId;
    this.origin = [changeId, jobId ?? null, currentTraceId() ?? null, author.id, author.name, author.address];
  }

  /**
   * `steps` go into a `WITH`, and `receipt` is a value for `vouch`. The relation has `row_id`, `row_label` and the
   * documents; `subject` is SQL for the `SUBJECT_COLUMNS`.
   */
  sql(
    relation: string,
    documents: readonly DocumentColumn[],
    subject: string,
    bind: (value: Cell) => string,
  ): { steps: string; receipt: string } {
    const own = [...NAMES, ...documents].join(', ');
    const moment = '(SELECT at FROM "teal moment")';
    return {
      steps: `"teal given" AS MATERIALIZED (SELECT * FROM ${relation} entries),
        "teal moment" AS MATERIALIZED (SELECT clock_timestamp() AS at),
        "teal stored" AS (
          INSERT INTO teal.audit_entry (at, change_id, job_id, trace_id, actor_id, actor_name, address, ${SUBJECT_COLUMNS}, ${own})
          SELECT ${moment}, ${this.origin.map(bind).join(', ')}, ${subject}, ${own} FROM "teal given" RETURNING id)`,
      receipt: `json_build_object('at', ${isoInstant(moment)}, 'head', ${HEAD_SQL},
        'given', (SELECT json_build_object('entries', count(*)::text, 'values', ${valuesDigestSql(documents)}) FROM "teal given"),
        'stored', (SELECT json_build_object('entries', count(*)::text, 'first', min(id)::text, 'last', max(id)::text,
          'ids', ${IDS_DIGEST_SQL}) FROM "teal stored"))`,
    };
  }

  /** `subjects` has one for each entry, or one for all. */
  async vouch(session: Session, receipt: Cell | undefined, subjects: readonly Subject[]): Promise<void> {
    const { given, stored, at, head } = JSON.parse(receipt ?? 'null') as Receipt;
    if (given.entries !== stored.entries)
      throw new Error('A trigger or rule kept audit entries from being stored.');
    if (stored.entries === '0') return;
    const [
      change_id = null,
      job_id = null,
      trace_id = null,
      actor_id = null,
      actor_name = null,
      address = null,
    ] = this.origin;
    const facts = new FactsDigest();
    for (const subject of subjects) {
      const [action = null, source = null, schema_name = null, table_name = null, message = null] =
        subjectCells(subject);
      facts.add({
        at,
        change_id,
        job_id,
        trace_id,
        actor_id,
        actor_name,
        address,
        action,
        source,
        schema_name,
        table_name,
        message,
      });
    }
    const { entries, first: firstId, last: lastId, ids } = stored;
    const claim = {
      kind: 'written',
      changeId: this.changeId,
      firstId,
      lastId,
      entries,
      at,
      revision: 0,
    } as const;
    await vouch(session, head ?? NO_HEAD, claim, { facts: facts.end(), ids, values: given.values });
  }
}
