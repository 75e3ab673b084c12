import { type Author, record } from '@teal/audit-log';
import { t } from '@teal/i18n';
import { type Session, STATE_SCHEMA, TealError } from '@teal/platform';
import { APPROVAL_EXPIRY, type JobRecord, readJob, updateJob } from './store/job-record.js';
import { storable } from './store/setbacks.js';

/** SQL that forgets a decision: one approval covers one run. */
export const UNDECIDED =
  'approved = NULL, decider_id = NULL, decider_name = NULL, decided_at = NULL, decision_note = NULL';

export interface Decision {
  readonly approved: boolean;
  readonly note: string | undefined;
  readonly author: Author;
  /** What was put before them, for the audit log. */
  readonly params: string;
}

export async function noteRequest(
  session: Session,
  id: string,
  { needsApproval = false, reason }: { readonly needsApproval?: boolean; readonly reason?: string },
): Promise<void> {
  await updateJob(session, id, 'needs_approval = $2, reason = $3', 'TRUE', [
    needsApproval,
    reason ? storable(reason) : null,
  ]);
}

/** An entry goes in the job's own ledger, so that it commits with the job's new state. */
function subjectOf({
  id,
  title,
  model,
  author,
  items,
  position,
  approval,
}: JobRecord): Omit<Parameters<typeof record>[2], 'action'> {
  return {
    model: { source: model.source, schema: STATE_SCHEMA, table: 'approval' },
    rowId: id,
    rowLabel: title,
    after: {
      table: `${model.schema}.${model.table}`,
      rows: String(items - position),
      requested_by: author.name,
      reason: approval?.reason ?? null,
    },
  };
}

/** Sets a job aside with its items fixed. Someone who has just paused or cancelled it keeps the last word. */
export async function holdForApproval(ledger: Session, job: JobRecord): Promise<JobRecord> {
  const held = await updateJob(
    ledger,
    job.id,
    `state = 'awaiting-approval', needs_approval = true, asked_at = clock_timestamp(), tries = 0, error = NULL, turn = turn + 1`,
    `finished_at IS NULL AND state <> 'paused'`,
  );
  if (held) await record(ledger, job.author, { action: 'add', ...subjectOf(held) });
  return held ?? (await readJob(ledger, job.id)) ?? job;
}

export function whyNotWaiting({ state, approval }: JobRecord): string | undefined {
  if (state === 'awaiting-approval')
    return Date.parse(approval?.expiresAt ?? '') < Date.now() ? t`Nobody decided on it in time.` : undefined;
  const { decision } = approval ?? {};
  if (decision)
    return decision.approved
      ? t`${decision.user} has approved it already.`
      : t`${decision.user} has rejected it already.`;
  return state === 'cancelled' || state === 'failed' || state === 'done'
    ? t`It has ended without a decision.`
    : t`Its rows are not fixed yet.`;
}

/** The caller has checked that this person may decide on `seen`. The turn shows that the job is still as they saw it. */
export async function recordDecision(
  ledger: Session,
  seen: JobRecord,
  { approved, note, author, params }: Decision,
): Promise<JobRecord> {
  const outcome = approved
    ? `state = 'queued', turn = turn + 1, mark_at = clock_timestamp(), mark_position = position, run_after = clock_timestamp()`
    : `state = 'rejected', finished_at = clock_timestamp()`;
  const words = note ? storable(note) : null;
  const job = await updateJob(
    ledger,
    seen.id,
    `${outcome}, approved = $3, decider_id = $4, decider_name = $5, decided_at = clock_timestamp(), decision_note = $6`,
    `state = 'awaiting-approval' AND turn = $2 AND ${APPROVAL_EXPIRY} > now()`,
    [seen.turn, approved, author.id, author.name, words],
  );
  if (!job) {
    const now = await readJob(ledger, seen.id);
    throw new TealError(
      'conflict',
      (now && whyNotWaiting(now)) ?? t`It has changed meanwhile; look at it again.`,
    );
  }
  const subject = subjectOf(job);
  await record(ledger, author, {
    ...subject,
    action: approved ? 'approve' : 'reject',
    after: { ...subject.after, params, note: words },
  });
  return job;
}
