import { setTimeout as sleep } from 'node:timers/promises';
import type { JobEnvironment } from '../environment.js';
import { type DueTurn, JOB_QUEUE, sendTurn, type Turn } from '../job-queue.js';
import { WANTS_WORKER } from '../store/job-record.js';
import { type Shift, takeTurn } from './take-turn.js';

const MOST_AT_ONCE = 3;

/** Takes jobs' turns from the queue, and puts back those that the queue has lost. */
export class JobWorker {
  private readonly stopping = new AbortController();
  private readonly shift: Shift = { signal: this.stopping.signal, preparingLong: false };
  /** How soon a dead worker or a lost turn is noticed. */
  private readonly lockMs: number;

  constructor(private readonly environment: JobEnvironment) {
    this.lockMs = Math.ceil(environment.settings.jobTimeoutMs / 3);
  }

  async start(): Promise<void> {
    const { queues, settings } = this.environment;
    await queues.work(JOB_QUEUE, (turn) => this.take(turn), {
      // Requests keep at least half of the pool.
      concurrency: Math.max(1, Math.min(MOST_AT_ONCE, Math.floor(settings.poolSize / 2))),
      lockDuration: this.lockMs,
      stalledInterval: Math.ceil(this.lockMs / 2),
    });
    void this.watch();
  }

  /** A batch under way still commits. */
  stop(): void {
    this.stopping.abort();
  }

  private async take(turn: Turn): Promise<void> {
    const next = this.shift.signal.aborted ? undefined : await takeTurn(this.environment, turn, this.shift);
    if (next) await sendTurn(this.environment, next);
  }

  /** On a timer of its own, as a repeating job would be lost with the queue. */
  private async watch(): Promise<void> {
    const { signal } = this.stopping;
    while (!signal.aborted) {
      await this.requeue().catch((error: unknown) => {
        if (!signal.aborted) this.environment.log.warn({ error }, 'Looking for lost jobs failed');
      });
      await sleep(this.lockMs / 2, undefined, { signal, ref: false }).catch(() => undefined);
    }
  }

  /** The queue ignores a turn that it still holds. */
  private async requeue(): Promise<void> {
    const { results } = await this.environment.sources.gather(({ ledger }) =>
      ledger.query<DueTurn>(
        `SELECT id, turn, json_build_object('source', source) AS model FROM teal.job
         WHERE ${WANTS_WORKER} AND greatest(touched_at, run_after) < now() - $1 * interval '1 ms'`,
        [this.lockMs / 2],
      ),
    );
    for (const turn of results.flat()) await sendTurn(this.environment, turn);
  }
}
