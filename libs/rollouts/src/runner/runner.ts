import { hostname } from 'node:os';
import { asSqlError, Session, TealError } from '@teal/platform';
import pg from 'pg';
import type { Engine } from '../engine.js';
import { type Blocker, blockersOf, describeBlockers, isAutovacuum } from './blockers.js';
import { connectOwnSession, needsOwnSession } from './own-session.js';
import { pause } from './pause.js';
import { takeRunnerLock } from './runner-lock.js';

const LOCK_TIMEOUT = '55P03';
const DEADLOCK = '40P01';
const LONGEST_BACKOFF_MS = 5000;
const SLOW_WATCH_MS = 1000;

/** Says what a step is waiting for, or with null that it no longer waits. */
export type Notify = (note: string | null) => Promise<void>;

interface Server {
  readonly pid: number;
  readonly deadlockTimeoutMs: number;
}

function lockTimeoutOn({ deadlockTimeoutMs }: Server, wanted: number | undefined): number {
  if (wanted === undefined) return Math.max(1, Math.min(250, Math.floor(deadlockTimeoutMs / 4)));
  if (wanted < deadlockTimeoutMs) return wanted;
  throw new TealError(
    'setup',
    `The lock timeout must be below the server's deadlock_timeout (${deadlockTimeoutMs} ms), or a deadlock could end one of the application's transactions instead of Teal's.`,
  );
}

/**
 * The one connection that changes the schema. It holds the runner's lock itself, so work can neither outlive the
 * lock nor go on without it.
 */
export class Runner {
  readonly session: Session;

  private constructor(
    readonly engine: Engine,
    readonly client: pg.Client,
    private readonly server: Server,
    private readonly lockTimeoutMs: number,
  ) {
    this.session = new Session(client, undefined, undefined, engine.state.keys);
  }

  static async use<T>(engine: Engine, work: (runner: Runner) => Promise<T>): Promise<T> {
    const { settings, signal } = engine;
    const client = await connectOwnSession(engine);
    try {
      const session = new Session(client);
      const [server] = await session.query<Server>(
        `SELECT pg_backend_pid() AS pid, setting::int AS "deadlockTimeoutMs" FROM pg_settings WHERE name = 'deadlock_timeout'`,
      );
      if (!server) throw new Error('The server has no deadlock_timeout.');
      const runner = new Runner(engine, client, server, lockTimeoutOn(server, settings.lockTimeoutMs));
      await runner.resetSettings();
      await takeRunnerLock(session, signal);
      return await runner.cancellable(() => work(runner));
    } finally {
      await client.end();
    }
  }

  /** Runs work in a transaction that gives up its locks, and tries again later, when it has to wait for one. */
  transaction<T>(notify: Notify, work: (run: (sql: string) => Promise<void>) => Promise<T>): Promise<T> {
    return this.retrying(notify, async (blockers) => {
      await this.session.query('BEGIN');
      try {
        await this.displaceAutovacuum(blockers);
        const result = await work(this.withinOneTimeout());
        await this.session.query('COMMIT');
        return result;
      } catch (error) {
        await this.session.query('ROLLBACK').catch(() => undefined);
        throw error;
      }
    });
  }

  /** Repeats an attempt that met the lock timeout. It is told who blocked the one before. */
  async retrying<T>(notify: Notify, attempt: (blockers: readonly Blocker[]) => Promise<T>): Promise<T> {
    const { settings, signal } = this.engine;
    let blockers: readonly Blocker[] = [];
    for (let count = 1; ; count++) {
      signal?.throwIfAborted();
      try {
        const result = await this.watched(
          Math.max(10, this.lockTimeoutMs / 3),
          (seen) => void (blockers = seen.length > 0 ? seen : blockers),
          () => attempt(blockers),
        );
        if (count > 1) await notify(null);
        return result;
      } catch (error) {
        const code = asSqlError(error)?.code;
        if (code !== LOCK_TIMEOUT && code !== DEADLOCK) throw error;
      }
      if (count >= settings.lockAttempts) {
        throw new TealError(
          'conflict',
          `Teal gave up after ${count} attempts, waiting for ${describeBlockers(blockers)}. Run the command again when that has ended; it resumes here.`,
        );
      }
      await notify(
        `Waiting for ${describeBlockers(blockers)}; attempt ${count} of ${settings.lockAttempts}.`,
      );
      // The queries that queued behind the attempt get at least as long to drain.
      const ceiling = Math.min(LONGEST_BACKOFF_MS, this.lockTimeoutMs * 2 ** count);
      await pause(this.lockTimeoutMs + Math.random() * ceiling, signal);
    }
  }

  /** For a statement whose waiting holds up no query, and which a timeout would leave half done. */
  async patiently<T>(notify: Notify, work: () => Promise<T>): Promise<T> {
    let last = '';
    const tell = async (blockers: readonly Blocker[]): Promise<void> => {
      const pids = blockers.map(({ pid }) => pid).join();
      if (pids !== last) await notify(pids ? `Waiting for ${describeBlockers(blockers)}.` : null);
      last = pids;
    };
    await this.session.query('SET lock_timeout = 0');
    try {
      return await this.watched(SLOW_WATCH_MS, tell, work);
    } finally {
      await this.session.query(`SET lock_timeout = ${this.lockTimeoutMs}`).catch(() => undefined);
    }
  }

  /** Also called after the user's own SQL or code, whose settings must not reach the next step. */
  async resetSettings(): Promise<void> {
    const { searchPath } = this.engine.state.reach;
    const settings = [
      `application_name = ${pg.escapeLiteral(`teal rollout ${hostname()}:${process.pid}`.slice(0, 63))}`,
      `lock_timeout = ${this.lockTimeoutMs}`,
      'statement_timeout = 0',
      'idle_session_timeout = 0',
      // A runner that freezes must not keep a table locked.
      'idle_in_transaction_session_timeout = 60000',
      `default_transaction_isolation = 'read committed'`,
      // A policy that hid rows from a backfill or a check would make it pass wrongly; this makes it fail.
      'row_security = off',
      'DateStyle = ISO',
      'extra_float_digits = 1',
      'jit = off',
      'tcp_keepalives_idle = 30',
      ...(searchPath === undefined ? [] : [`search_path = ${searchPath}`]),
    ];
    await this.session.query(['RESET ALL', ...settings.map((setting) => `SET ${setting}`)].join('; '));
    // It ends a killed runner's statement, and so frees its locks. Not every system offers it.
    await this.session.query('SET client_connection_check_interval = 500').catch(() => undefined);
    const [now] = await this.session.query<{ pid: number }>('SELECT pg_backend_pid() AS pid');
    if (now?.pid !== this.server.pid) throw needsOwnSession();
  }

  /**
   * PostgreSQL times each lock apart. Sharing one timeout among a transaction's statements keeps a query that
   * waits for its first lock from waiting through all the others.
   */
  private withinOneTimeout(): (sql: string) => Promise<void> {
    let deadline: number | undefined;
    return async (sql) => {
      deadline ??= performance.now() + this.lockTimeoutMs;
      const left = Math.ceil(Math.max(this.lockTimeoutMs / 10, deadline - performance.now()));
      await this.session.query(`SET LOCAL lock_timeout = ${left}`);
      await this.session.query(sql);
    };
  }

  /**
   * Autovacuum yields only to someone who has waited for `deadlock_timeout`, which the lock timeout never allows.
   * Waiting that long for this weak lock holds up no read or write.
   */
  private async displaceAutovacuum(blockers: readonly Blocker[]): Promise<void> {
    const table = blockers.find(isAutovacuum)?.table;
    if (!table) return;
    await this.session.query(
      `SET LOCAL lock_timeout = ${this.server.deadlockTimeoutMs * 3};
       LOCK TABLE ${table} IN SHARE UPDATE EXCLUSIVE MODE;
       SET LOCAL lock_timeout = ${this.lockTimeoutMs}`,
    );
  }

  /** Who blocks a statement can only be seen while it waits, and from another connection. */
  private async watched<T>(
    everyMs: number,
    see: (blockers: readonly Blocker[]) => void | Promise<void>,
    work: () => Promise<T>,
  ): Promise<T> {
    let looking: Promise<void> | undefined;
    const timer = setInterval(() => {
      looking ??= blockersOf(this.engine.state, this.server.pid)
        .then(see)
        .catch(() => undefined)
        .finally(() => (looking = undefined));
    }, everyMs);
    try {
      return await work();
    } finally {
      clearInterval(timer);
      await looking;
    }
  }

  private async cancellable<T>(work: () => Promise<T>): Promise<T> {
    const { signal, state } = this.engine;
    const cancel = (): void =>
      void state.query('SELECT pg_cancel_backend($1)', [this.server.pid]).catch(() => undefined);
    signal?.addEventListener('abort', cancel);
    try {
      return await work();
    } catch (error) {
      signal?.throwIfAborted();
      throw error;
    } finally {
      signal?.removeEventListener('abort', cancel);
    }
  }
}
