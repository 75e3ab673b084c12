import { setTimeout as sleep } from 'node:timers/promises';
import { Inject, Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import type { Access } from '@teal/access';
import {
  asSqlError,
  type Database,
  explainDatabaseFailure,
  type Log,
  type ReadOptions,
  type Session,
  type Settings,
  Sources,
  SQL_STATE,
  STATE_SCHEMA,
  TealError,
} from '@teal/platform';
import { LOG, SETTINGS } from '@teal/service';
import { Site } from '@teal/site';
import { type Mark, REPLAYED, ReplicaProgress } from './replica-progress.js';

const LOOK_EVERY_MS = 500;

/**
 * A job counts by itself, since an action's own SQL leaves no audit entry. The order holds the planner to the index
 * of actors, where someone else's large job costs nothing.
 */
const WROTE_SINCE = `SELECT
  (SELECT id FROM teal.audit_entry WHERE actor_id = ANY (ARRAY[$1::bigint]) AND id > $2 AND schema_name <> $4
   ORDER BY actor_id, id LIMIT 1) IS NOT NULL
  OR EXISTS (SELECT FROM teal.job WHERE account_id = $1 AND touched_at >= $3) AS wrote`;

/** Sends a list's reads to the replica, if that has all that its reader has written. Any process decides alike. */
@Injectable()
export class ListReaders implements OnModuleInit, OnModuleDestroy {
  private readonly progress: ReplicaProgress | undefined;
  private readonly stopping = new AbortController();
  private up = false;

  constructor(
    @Inject(Sources) private readonly sources: Sources,
    @Inject(Site) private readonly site: Site,
    @Inject(SETTINGS) private readonly settings: Settings,
    @Inject(LOG) private readonly log: Log,
  ) {
    const { data, ledger, replica } = sources.main;
    this.progress = replica && new ReplicaProgress(site.readOnly ? data : ledger, replica, !site.readOnly);
  }

  onModuleInit(): void {
    if (this.progress) void this.follow(this.progress);
  }

  onModuleDestroy(): void {
    this.stopping.abort();
  }

  /** Work that fails on the replica is run again on `data`, so it must do nothing but read. */
  for({ actor }: Access, data: Database): Pick<Database, 'read'> {
    const { replica, data: primary } = this.sources.main;
    const mark = this.usableMark();
    if (!replica || !mark || data !== primary) return data;
    let wrote: Promise<boolean> | undefined;
    return {
      read: async (work, options) => {
        const answer = (await (wrote ??= this.wroteSince(actor.id, mark)))
          ? undefined
          : await this.attempt(replica, mark, work, options);
        return answer ? answer.result : data.read(work, options);
      },
    };
  }

  private usableMark(): Mark | undefined {
    const mark = this.up ? this.progress?.reached : undefined;
    return mark && performance.now() - mark.takenAt <= this.settings.replicaMaxLagMs ? mark : undefined;
  }

  private async wroteSince(account: string, { entry, at }: Mark): Promise<boolean> {
    if (this.site.readOnly) return false;
    const values = [account, entry, at, STATE_SCHEMA];
    const [row] = await this.sources.main.ledger.query<{ wrote: boolean }>(WROTE_SINCE, values);
    return row?.wrote ?? true;
  }

  private async attempt<T>(
    replica: Database,
    mark: Mark,
    work: (session: Session) => Promise<T>,
    options: ReadOptions | undefined,
  ): Promise<{ result: T } | undefined> {
    try {
      return await replica.read(async (session) => {
        // One address may stand for several replicas, and one that restarts replays from an earlier place.
        const [row] = await session.query<{ replayed: string | null }>(`SELECT ${REPLAYED} AS replayed`);
        return row?.replayed && BigInt(row.replayed) >= mark.position
          ? { result: await work(session) }
          : undefined;
      }, options);
    } catch (error) {
      const sql = asSqlError(error);
      // What is too slow for the replica is not brought to the primary.
      if (options?.signal?.aborted || error instanceof TealError || sql?.code === SQL_STATE.cancelled)
        throw error;
      if (!sql && explainDatabaseFailure(error)?.kind === 'unavailable') this.up = false;
      this.log.info({ error }, 'A read failed on the replica, and goes to the primary');
      return undefined;
    }
  }

  private async follow(progress: ReplicaProgress): Promise<void> {
    const { signal } = this.stopping;
    let [servedAt, warned] = [performance.now(), false];
    while (!signal.aborted) {
      let error: unknown;
      await progress.look().catch((cause: unknown) => (error = cause));
      this.up = error === undefined;
      if (this.usableMark()) {
        if (warned) this.log.info('Lists are read from the replica again');
        [servedAt, warned] = [performance.now(), false];
      } else if (!warned && !signal.aborted && (error || performance.now() - servedAt > 4 * LOOK_EVERY_MS)) {
        if (error) this.log.warn({ error }, 'The replica cannot be used, so lists are read from the primary');
        else this.log.warn('The replica is too far behind, so lists are read from the primary');
        warned = true;
      }
      await sleep(LOOK_EVERY_MS, undefined, { signal, ref: false }).catch(() => undefined);
    }
  }
}
