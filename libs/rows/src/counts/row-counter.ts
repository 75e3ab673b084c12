import { createHash } from 'node:crypto';
import type { Access } from '@teal/access';
import type { Count } from '@teal/contracts';
import {
  asSqlError,
  type Cache,
  type Database,
  type QueueName,
  type Queues,
  SQL_STATE,
} from '@teal/platform';
import { all, compileCount, type Condition, isEveryRow } from '@teal/selection';
import type { ModelAdmin } from '@teal/site';
import { type ListParameters, narrowingOf } from '../list/list-options.js';
import { blameParameters } from '../list/list-rows.js';
import { exactCount, quickCount } from './quick-count.js';

/** A job names the person, not the SQL: the worker applies the access rules itself. */
export interface CountJob {
  readonly accountId: string;
  readonly model: string;
  readonly parameters: ListParameters;
}

export const COUNT_QUEUE: QueueName<CountJob> = { name: 'counts' };

const MINUTE = 60_000;
const JOB_TIMEOUT_MS = 5 * MINUTE;
const KEPT_MS = 24 * 60 * MINUTE;

/** What is known of a count that is too slow for a request. `value` is null until a job has finished it. */
interface Remembered {
  readonly value: number | null;
  readonly countedAt: number;
  readonly freshUntil: number;
}

const timedOut = (error: unknown): boolean => asSqlError(error)?.code === SQL_STATE.cancelled;

/** Counts within a short limit, and hands slower counts to a job whose result is kept. */
export class RowCounter {
  constructor(
    private readonly database: Database,
    private readonly cache: Cache,
    private readonly queues: Queues,
    private readonly timeoutMs: number,
  ) {}

  async count(
    access: Access,
    admin: ModelAdmin,
    parameters: ListParameters,
    signal: AbortSignal,
  ): Promise<Count> {
    const { table } = admin.model;
    const { where, key, narrowed } = await this.subject(access, admin, parameters);
    const text = await this.cache.get(key);
    const known = text === undefined ? undefined : (JSON.parse(text) as Remembered);
    if (!known) {
      try {
        const value = await this.database.read((session) => exactCount(session, table, where), {
          signal,
          timeoutMs: this.timeoutMs,
        });
        return { value, exact: true };
      } catch (error) {
        if (signal.aborted || !timedOut(error)) blameParameters(error);
      }
    }

    // A job for each search that people try would keep the database busy for nothing.
    const pending = !narrowed && (known?.freshUntil ?? 0) < Date.now();
    if (pending) {
      if (!known) await this.remember(key, { value: null, countedAt: 0, freshUntil: 0 }, JOB_TIMEOUT_MS);
      await this.queues.add(COUNT_QUEUE, key, {
        accountId: access.actor.id,
        model: admin.key,
        parameters: {},
      });
    }
    if (typeof known?.value === 'number') {
      return {
        value: known.value,
        exact: !pending,
        countedAt: new Date(known.countedAt).toISOString(),
        pending,
      };
    }
    const hints = { atLeast: 0, searched: Boolean(parameters.q) };
    return {
      ...(await this.database.read((session) => quickCount(session, table, where, hints), { signal })),
      pending,
    };
  }

  /** The job's side. */
  async refresh(
    access: Access,
    admin: ModelAdmin,
    parameters: ListParameters,
    signal: AbortSignal,
  ): Promise<void> {
    const { where, key } = await this.subject(access, admin, parameters);
    const countedAt = Date.now();
    const value = await this.database
      .read((session) => exactCount(session, admin.model.table, where), { signal, timeoutMs: JOB_TIMEOUT_MS })
      .catch((error: unknown) =>
        timedOut(error) && !signal.aborted ? null : Promise.reject(error as Error),
      );
    // Counting takes at most a twentieth of the time, however often people look.
    const freshUntil = Date.now() + Math.max(MINUTE, 20 * (Date.now() - countedAt));
    await this.remember(key, { value, countedAt, freshUntil }, KEPT_MS);
  }

  /** The key is the statement itself, so people share a count only when they see the same rows. */
  private async subject(
    access: Access,
    admin: ModelAdmin,
    parameters: ListParameters,
  ): Promise<{ where: Condition; key: string; narrowed: boolean }> {
    const narrowing = await narrowingOf(access, admin, parameters);
    const where = all([await access.scope(admin), narrowing]);
    const statement = JSON.stringify([admin.model.table.oid, compileCount(admin.model.table, where)]);
    return {
      where,
      key: `count-${createHash('sha256').update(statement).digest('hex')}`,
      narrowed: !isEveryRow(narrowing),
    };
  }

  private remember(key: string, count: Remembered, lifetimeMs: number): Promise<void> {
    return this.cache.set(key, JSON.stringify(count), lifetimeMs);
  }
}
