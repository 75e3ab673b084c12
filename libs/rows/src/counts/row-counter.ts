import { createHash } from 'node:crypto';
import type { Scope } from '@teal/access';
import type { Count, ListQuery } from '@teal/contracts';
import { t } from '@teal/i18n';
import {
  type Cache,
  type Database,
  type QueueName,
  type Queues,
  type Sources,
  TealError,
} from '@teal/platform';
import { compileCount, type Condition } from '@teal/selection';
import type { Listing } from '../list/listing.js';
import { withinBudget } from '../within-budget.js';
import { configuredCount, estimate, exactCount } from './quick-count.js';

/** A job names the person, not the SQL: the worker applies the access rules itself. */
export interface CountJob {
  readonly accountId: string;
  readonly scope?: Scope;
  /** Absent in a job from before there were sites. */
  readonly site?: string;
  readonly model: string;
  readonly query: ListQuery;
}

export const COUNT_QUEUE: QueueName<CountJob> = { name: 'counts' };

const MINUTE = 60_000;
const JOB_TIMEOUT_MS = 5 * MINUTE;
const KEPT_MS = 24 * 60 * MINUTE;
/** A fast server gets through about this much of the planner's cost in a millisecond. */
const COST_PER_MS = 150;
/** A whole table is counted unasked only up to about ten million rows. */
const MOST_UNASKED_COST = 300_000;

/** What is known of a count that is too slow for a request. `value` is null until a job has finished it. */
interface Remembered {
  readonly value: number | null;
  readonly countedAt: number;
  readonly freshUntil: number;
}

/** Counts within a short limit, and hands slower counts to a job whose result is kept. */
export class RowCounter {
  constructor(
    private readonly sources: Sources,
    private readonly cache: Cache,
    private readonly queues: Queues,
    private readonly timeoutMs: number,
  ) {}

  /** `asked`: someone wants the exact figure, however long it takes. */
  async count(
    database: Pick<Database, 'read'>,
    listing: Listing,
    signal: AbortSignal,
    asked: boolean,
  ): Promise<Count> {
    const { timeoutMs } = this;
    const { access, admin, query } = listing;
    const { table } = admin.model;
    const mode = admin.options.listCount;
    if (asked && mode === 'estimated')
      throw new TealError('bad-request', t`This list is never counted exactly.`);
    const given = await configuredCount(listing);
    if (given) return given;

    const where = await listing.where();
    const planned = await database
      .read((session) => estimate(session, table, where), { signal })
      .catch(listing.blameParameters);
    const guess = { value: query.q ? null : (planned?.rows ?? null), exact: false };
    if (mode === 'estimated') return guess;

    const key = this.keyOf(listing, where);
    const known = JSON.parse((await this.cache.get(key)) ?? 'null') as Remembered | null;
    const cost = planned?.cost ?? 0;
    // Trying what cannot finish in time would only load the database.
    if (!known && cost <= timeoutMs * COST_PER_MS) {
      const value = await withinBudget({ database, timeoutMs, signal }, (session) =>
        exactCount(session, table, where),
      ).catch(listing.blameParameters);
      if (value !== undefined) return { value, exact: true };
    }

    // Nor is there a job for each search that people try, unless they ask or have asked before.
    const wanted =
      asked ||
      known !== null ||
      mode === 'exact' ||
      (cost <= MOST_UNASKED_COST && !(await listing.isFiltered()));
    const pending = wanted && (known?.freshUntil ?? 0) < Date.now();
    if (pending) {
      if (!known) await this.remember(key, { value: null, countedAt: 0, freshUntil: 0 }, JOB_TIMEOUT_MS);
      const { id: accountId, scope } = access.actor;
      await this.queues.add(COUNT_QUEUE, key, {
        accountId,
        scope,
        site: admin.site,
        model: admin.key,
        query,
      });
    }
    if (typeof known?.value !== 'number') return { ...guess, pending };
    return {
      value: known.value,
      exact: !pending,
      countedAt: new Date(known.countedAt).toISOString(),
      pending,
    };
  }

  /** The job's side. */
  async refresh(listing: Listing, signal: AbortSignal): Promise<void> {
    const where = await listing.where();
    const countedAt = Date.now();
    const budget = { database: this.sources.of(listing.admin).data, timeoutMs: JOB_TIMEOUT_MS, signal };
    // Counting takes at most a twentieth of the time, however often people look.
    const keep = (value: number | null): Promise<void> =>
      this.remember(
        this.keyOf(listing, where),
        { value, countedAt, freshUntil: Date.now() + Math.max(MINUTE, 20 * (Date.now() - countedAt)) },
        KEPT_MS,
      );
    try {
      await keep(
        (await withinBudget(budget, (session) => exactCount(session, listing.admin.model.table, where))) ??
          null,
      );
    } catch (error) {
      // Otherwise each poll would queue the failing count again.
      if (!signal.aborted) await keep(null);
      throw error;
    }
  }

  /**
   * The person's scope as SQL, so that people share a count only when they see the same rows. A query or grant that says `now`
   * gives other SQL each time, so it goes by its text, for its one reader.
   */
  private keyOf({ access, admin, query }: Listing, where: Condition): string {
    const subject =
      /\bnow\b/i.test(query.where ?? '') || access.sight.followsClock
        ? [access.actor, admin.site, query]
        : compileCount(admin.model.table, where);
    return `count-${createHash('sha256')
      .update(JSON.stringify([admin.model.ref.source, admin.model.table.oid, subject]))
      .digest('hex')}`;
  }

  private remember(key: string, count: Remembered, lifetimeMs: number): Promise<void> {
    return this.cache.set(key, JSON.stringify(count), lifetimeMs);
  }
}
