import type { Cell, Queryable } from '@teal/platform';

/** How far a backfill has come. Keys are PostgreSQL's own text. */
export interface BackfillProgress {
  /** The highest key when the backfill began. The sync trigger looks after the rows written since. */
  readonly bound: readonly Cell[];
  /** The last key that is filled. */
  readonly cursor: readonly Cell[] | null;
  readonly done: number;
  readonly total: number;
}

export interface StepRecord {
  readonly done: boolean;
  readonly progress: BackfillProgress | null;
}

/** The steps that have begun, by id. */
export async function stepRecords(database: Queryable, rolloutId: string): Promise<Map<string, StepRecord>> {
  const rows = await database.query<StepRecord & { id: string }>(
    'SELECT step_id AS id, done_at IS NOT NULL AS done, progress FROM teal.rollout_step WHERE rollout_id = $1',
    [rolloutId],
  );
  return new Map(rows.map(({ id, ...record }) => [id, record]));
}

/** Writes one step's record through the runner's own session, and so within whatever transaction that has open. */
export class StepLog {
  constructor(
    private readonly session: Queryable,
    private readonly rolloutId: string,
    private readonly stepId: string,
  ) {}

  begun(): Promise<void> {
    return this.write(false, undefined);
  }

  advanced(progress: BackfillProgress): Promise<void> {
    return this.write(false, progress);
  }

  done(progress?: BackfillProgress): Promise<void> {
    return this.write(true, progress);
  }

  private async write(done: boolean, progress: BackfillProgress | undefined): Promise<void> {
    await this.session.query(
      `INSERT INTO teal.rollout_step AS old (rollout_id, step_id, done_at, progress)
       VALUES ($1, $2, CASE WHEN $3 THEN clock_timestamp() END, $4)
       ON CONFLICT (rollout_id, step_id) DO UPDATE
       SET done_at = excluded.done_at, progress = coalesce(excluded.progress, old.progress)`,
      [this.rolloutId, this.stepId, done, progress && JSON.stringify(progress)],
    );
  }
}
