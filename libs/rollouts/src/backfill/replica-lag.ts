import type { Notify, Runner } from '../runner/runner.js';
import { pause } from '../runner/pause.js';

const LOOK_EVERY_MS = 250;

interface Replica {
  readonly name: string;
  readonly lagMs: number | null;
  /** The role may not read this replica's figures. */
  readonly hidden: boolean;
}

/** Holds a backfill back while a replica is too far behind. */
export class ReplicaLag {
  private lookedAt = Number.NEGATIVE_INFINITY;
  private warned = false;

  constructor(
    private readonly runner: Runner,
    private readonly notify: Notify,
  ) {}

  async waitUntilLow(): Promise<void> {
    const { settings, signal } = this.runner.engine;
    if (settings.maxReplicaLagMs === 0 || performance.now() - this.lookedAt < LOOK_EVERY_MS) return;
    let named: string | undefined;
    for (let slowest = await this.slowest(); slowest; slowest = await this.slowest()) {
      if (slowest.name !== named) {
        await this.notify(
          `Waiting for the replica "${slowest.name}", which is ${Math.round(slowest.lagMs ?? 0)} ms behind; the limit is ${settings.maxReplicaLagMs} ms.`,
        );
      }
      named = slowest.name;
      await pause(LOOK_EVERY_MS, signal);
    }
    if (named !== undefined) await this.notify(null);
  }

  /** The replica that is furthest over the limit, if any is. */
  private async slowest(): Promise<Replica | undefined> {
    const { settings, report } = this.runner.engine;
    // The lag of a replica that has caught up keeps its last value for a while, so positions decide first.
    const replicas = await this.runner.session.query<Replica>(
      `SELECT application_name AS name, state IS NULL AS hidden,
         CASE WHEN replay_lsn < pg_current_wal_flush_lsn() THEN extract(epoch FROM replay_lag)::float8 * 1000 END AS "lagMs"
       FROM pg_stat_replication ORDER BY 3 DESC NULLS LAST`,
    );
    this.lookedAt = performance.now();
    if (!this.warned && replicas.some(({ hidden }) => hidden)) {
      this.warned = true;
      report({ kind: 'note', text: "Teal's role cannot see how far the replicas lag; grant it pg_monitor." });
    }
    return replicas.find(({ lagMs }) => (lagMs ?? 0) > settings.maxReplicaLagMs);
  }
}
