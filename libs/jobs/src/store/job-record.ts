import type { Author } from '@teal/audit-log';
import type { Job, Message } from '@teal/contracts';
import type { ModelRef } from '@teal/model';
import { isoInstant, type Queryable } from '@teal/platform';
import type { Tally } from '../kind.js';

/** A row of `teal.job`. */
export interface JobRecord extends Tally {
  readonly id: string;
  readonly number: string;
  readonly kind: string;
  /** In English, for the audit log. */
  readonly title: string;
  /** The title in the job's language. */
  readonly localTitle: string;
  /** The language in which it was started, and in which it speaks; null is English. */
  readonly language: string | null;
  readonly model: ModelRef;
  /** Where it was started, and so whose options and entry rule it runs under. */
  readonly site: string;
  readonly author: Author;
  readonly undoable: boolean;
  readonly undoes: string | null;
  /** An undo that is under way or has run to its end. */
  readonly undoneBy: string | null;
  readonly rateLimit: number | null;
  readonly file: { readonly name: string; readonly type: string } | null;
  /** Null until the file is whole, and again once it has expired. */
  readonly fileExpiresAt: string | null;
  readonly state: Job['state'];
  readonly prepared: boolean;
  readonly position: number;
  readonly items: number;
  readonly error: string | null;
  readonly messages: readonly Message[];
  readonly summary: string | null;
  /** What grants kept from its starter as it began. */
  readonly sight: string;
  readonly afterEntry: string;
  readonly approval: Job['approval'];
  readonly deciderId: string | null;
  readonly turn: number;
  readonly claim: number;
  /** Turns begun since it last made progress. */
  readonly tries: number;
  readonly batchSize: number | null;
  /** Until its next batch is due, by the database's clock. */
  readonly waitMs: number;
  /** It wants a worker, and none has touched it for some seconds. */
  readonly overdue: boolean;
  readonly rate: number | null;
  readonly createdAt: string;
  readonly finishedAt: string | null;
}

/** SQL for when a request that nobody has decided lapses. */
export const APPROVAL_EXPIRY = `(asked_at + interval '7 days')`;

const APPROVAL = `CASE WHEN needs_approval THEN json_build_object('reason', reason,
  'expiresAt', CASE WHEN state = 'awaiting-approval' THEN ${isoInstant(APPROVAL_EXPIRY)} END,
  'decision', CASE WHEN approved IS NOT NULL THEN json_build_object('approved', approved, 'user', decider_name,
    'at', ${isoInstant('decided_at')}, 'note', decision_note) END) END`;

/** SQL for the jobs that need a worker. A paused one still fixes its rows, so that later matches are left alone. */
export const WANTS_WORKER = `finished_at IS NULL AND (state NOT IN ('paused', 'awaiting-approval') OR NOT prepared)`;

export const JOB_COLUMNS = `id, number, kind, title, site, undoable, undoes, state, prepared, error, messages, summary, sight, turn, claim, tries, rate_limit AS "rateLimit", batch_size AS "batchSize",
  after_entry AS "afterEntry", ${APPROVAL} AS approval, decider_id AS "deciderId",
  language, coalesce(local_title, title) AS "localTitle",
  position::float8, items::float8, total::float8, done::float8, failed::float8, skipped::float8,
  json_build_object('source', source, 'schema', schema_name, 'table', table_name) AS model,
  json_build_object('id', account_id::text, 'name', actor_name, 'address', address, 'scope', scope) AS author,
  CASE WHEN file_name IS NOT NULL THEN json_build_object('name', file_name, 'type', file_type) END AS file,
  CASE WHEN file_expires_at > now() THEN ${isoInstant('file_expires_at')} END AS "fileExpiresAt",
  (SELECT undo.id FROM teal.job undo WHERE undo.undoes = job.id AND undo.state NOT IN ('failed', 'cancelled', 'rejected')
   LIMIT 1) AS "undoneBy",
  greatest(0, extract(epoch FROM run_after - clock_timestamp()) * 1000)::float8 AS "waitMs",
  ${WANTS_WORKER} AND greatest(touched_at, run_after) < now() - interval '5 s' AS overdue,
  (nullif(position - mark_position, 0)
   / nullif(extract(epoch FROM coalesce(finished_at, greatest(run_after, clock_timestamp())) - mark_at), 0))::float8 AS rate,
  ${isoInstant('created_at')} AS "createdAt", ${isoInstant('finished_at')} AS "finishedAt"`;

/** It has ended, or waits for a person. */
export function isAtRest({ state, finishedAt }: JobRecord): boolean {
  return finishedAt !== null || state === 'paused' || state === 'awaiting-approval';
}

export async function readJob(state: Queryable, id: string, lock = false): Promise<JobRecord | undefined> {
  const [job] = await state.query<JobRecord>(
    `SELECT ${JOB_COLUMNS} FROM teal.job WHERE id = $1${lock ? ' FOR NO KEY UPDATE' : ''}`,
    [id],
  );
  return job;
}

/** Apart from the rest, as it can hold thousands of ids and never changes. */
export async function readInput(state: Queryable, id: string): Promise<unknown> {
  const [job] = await state.query<{ input: unknown }>('SELECT input FROM teal.job WHERE id = $1', [id]);
  return job?.input;
}

/** `changes` and `condition` are SQL, in which `$1` is the job's id. Undefined when the condition does not hold. */
export async function updateJob(
  state: Queryable,
  id: string,
  changes: string,
  condition: string,
  values: readonly unknown[] = [],
): Promise<JobRecord | undefined> {
  const [job] = await state.query<JobRecord>(
    `UPDATE teal.job SET ${changes}, touched_at = clock_timestamp() WHERE id = $1 AND ${condition} RETURNING ${JOB_COLUMNS}`,
    [id, ...values],
  );
  return job;
}
