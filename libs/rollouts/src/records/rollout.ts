import { type Author, record, type Values } from '@teal/audit-log';
import type { RolloutDetail, RolloutLoss, RolloutStatus } from '@teal/contracts';
import { DEFAULT_SOURCE } from '@teal/model';
import { isoInstant, type Queryable, type Session, STATE_SCHEMA, TealError } from '@teal/platform';
import type { Contrast, Declared } from '@teal/release/sides';
import type { Plan } from '@teal/schema';
import { hasRecords } from './applied.js';

export type RolloutState = RolloutDetail['state'];
export type RolloutSummary = RolloutStatus['history'][number];

/** What someone has asked the service to do. It stays until a job has done it or failed. */
export interface RolloutRequest {
  readonly id: string;
  readonly action: 'start' | 'finish' | 'abort';
  readonly author: Author;
  readonly wait?: boolean;
  readonly force?: boolean;
}

export interface Rollout extends RolloutSummary {
  /** It belongs to `teal migration apply` or `revert`, which wait for no release. */
  readonly atOnce: boolean;
  readonly plan: Plan;
  readonly contrast: Contrast;
  readonly declared: Declared;
  readonly request: RolloutRequest | null;
  readonly note: string | null;
  readonly error: string | null;
}

const SUMMARY = `id, state, migrations, losses, started_by AS "startedBy", ${isoInstant('started_at')} AS "startedAt",
  ${isoInstant('ended_at')} AS "endedAt"`;
const WHOLE = `${SUMMARY}, at_once AS "atOnce", plan, contrast, declared, request, note, error`;

/** The rollout that has started and not ended. There is never more than one. */
export async function openRollout(database: Queryable): Promise<Rollout | undefined> {
  if (!(await hasRecords(database))) return undefined;
  return (await database.query<Rollout>(`SELECT ${WHOLE} FROM teal.rollout WHERE ended_at IS NULL`))[0];
}

export async function rolloutById(database: Queryable, id: string): Promise<Rollout> {
  const [rollout] = await database.query<Rollout>(`SELECT ${WHOLE} FROM teal.rollout WHERE id = $1`, [id]);
  if (!rollout) throw new TealError('not-found', `There is no rollout ${id}.`);
  return rollout;
}

export function endedRollouts(database: Queryable, limit: number): Promise<RolloutSummary[]> {
  return database.query(
    `SELECT ${SUMMARY} FROM teal.rollout r WHERE ended_at IS NOT NULL ORDER BY r.id DESC LIMIT $1`,
    [limit],
  );
}

export function contractSteps(plan: Plan): Plan['finish'] {
  return plan.finish.filter(({ phase }) => phase !== 'verify');
}

/** Writes an entry about a rollout to the audit log. */
export function audit(
  session: Session,
  author: Author,
  { id, migrations }: Pick<Rollout, 'id' | 'migrations'>,
  change: { before?: Values; after: Values },
  action: 'add' | 'change' = 'change',
): Promise<void> {
  const model = { source: DEFAULT_SOURCE, schema: STATE_SCHEMA, table: 'rollout' };
  return record(session, author, { action, model, rowId: id, rowLabel: migrations.join(', '), ...change });
}

export async function insertRollout(
  session: Session,
  author: Author,
  { plan, contrast, declared, atOnce }: Pick<Rollout, 'plan' | 'contrast' | 'declared' | 'atOnce'>,
): Promise<Rollout> {
  // With nothing to contract the old release stays sound, and a team may need to go back to it.
  const bars = !atOnce && contractSteps(plan).length > 0;
  const documents = [plan.migrations.map(({ id }) => id), plan, contrast, declared];
  const [rollout] = await session.query<Rollout>(
    `INSERT INTO teal.rollout (at_once, bars, started_by, migrations, plan, contrast, declared)
     VALUES ($1, $2, $3, $4, $5, $6, $7) RETURNING ${WHOLE}`,
    [atOnce, bars, author.name, ...documents.map((document) => JSON.stringify(document))],
  );
  if (!rollout) throw new Error('An insert returned no row.');
  await audit(
    session,
    author,
    rollout,
    { after: { state: rollout.state, direction: plan.direction } },
    'add',
  );
  return rollout;
}

export interface Move {
  readonly state: RolloutState;
  readonly losses?: readonly RolloutLoss[];
  readonly barredReleases?: readonly string[];
  /** The clients that `--force` went past. */
  readonly forcedPast?: string;
}

/** Changes a rollout's state, with its audit entry. */
export async function moveRollout(
  session: Session,
  author: Author,
  rollout: Rollout,
  { state, losses, barredReleases, forcedPast }: Move,
): Promise<Rollout> {
  const lost = losses && JSON.stringify(losses);
  await session.query(
    `UPDATE teal.rollout SET state = $2, note = NULL, error = NULL, losses = coalesce($3, losses),
       barred_releases = coalesce($4, barred_releases), ended_at = CASE WHEN $2 IN ('finished', 'aborted') THEN now() END
     WHERE id = $1`,
    [rollout.id, state, lost, barredReleases && JSON.stringify(barredReleases)],
  );
  await audit(session, author, rollout, {
    before: { state: rollout.state },
    after: { state, ...(lost && { losses: lost }), ...(forcedPast && { forced_past: forcedPast }) },
  });
  return rolloutById(session, rollout.id);
}

/** What the page and `status` say of a rollout that is waiting or has stopped. */
export async function annotate(
  database: Queryable,
  id: string,
  { note = null, error = null }: Partial<Pick<Rollout, 'note' | 'error'>>,
): Promise<void> {
  await database.query('UPDATE teal.rollout SET note = $2, error = $3 WHERE id = $1 AND ended_at IS NULL', [
    id,
    note,
    error,
  ]);
}
