import { setTimeout as sleep } from 'node:timers/promises';
import { Inject, Injectable, type OnApplicationShutdown, type OnModuleInit } from '@nestjs/common';
import { type Author, pruneLog, sealWaiting } from '@teal/audit-log';
import { type Log, type Settings, Sources } from '@teal/platform';
import { LOG, SETTINGS } from '@teal/service';
import { ChainKeeper } from './chain-keeper.js';

const SEAL_EVERY_MS = 1000;
const PRUNE_EVERY_MS = 60 * 60_000;
const RETRY_MS = 5000;
const LAST_ROUND_MS = 2000;
const DAY_MS = 24 * 60 * 60_000;
const RETENTION: Author = { id: null, name: 'retention', address: null };

/** Seals each source's log, and applies retention. It needs no queue, and any number of replicas may run it. */
@Injectable()
export class Sealer implements OnModuleInit, OnApplicationShutdown {
  private readonly stopping = new AbortController();
  private readonly loops: Promise<void>[] = [];

  constructor(
    @Inject(Sources) private readonly sources: Sources,
    @Inject(SETTINGS) private readonly settings: Settings,
    @Inject(LOG) private readonly log: Log,
  ) {}

  onModuleInit(): void {
    const { signal } = this.stopping;
    const { auditKeepDays } = this.settings;
    for (const name of this.sources.names) {
      let keeper: ChainKeeper | undefined;
      let pruning = auditKeepDays > 0;
      this.repeat(name, SEAL_EVERY_MS, async () => {
        const source = await this.sources.open(name);
        if (!this.sources.ledgers.includes(source)) return;
        await (keeper ??= new ChainKeeper(source, this.log)).seal(signal);
        if (!pruning) return;
        pruning = false;
        // By whole days, so that retention adds one entry a day and not one an hour.
        const cutoff = (): Date => new Date((Math.floor(Date.now() / DAY_MS) - auditKeepDays) * DAY_MS);
        this.repeat(name, PRUNE_EVERY_MS, () => pruneLog(source.ledger, RETENTION, cutoff(), signal));
      });
    }
  }

  /** A last round, so that an orderly stop leaves nothing unsealed. */
  async onApplicationShutdown(): Promise<void> {
    this.stopping.abort();
    const last = async (): Promise<void> => {
      await Promise.all(this.loops);
      await Promise.allSettled(this.sources.ledgers.map(({ ledger }) => sealWaiting(ledger)));
    };
    await Promise.race([last(), sleep(LAST_ROUND_MS, undefined, { ref: false })]);
  }

  private repeat(source: string, everyMs: number, work: () => Promise<unknown>): void {
    const { signal } = this.stopping;
    const loop = async (): Promise<void> => {
      for (let isFailing = false; !signal.aborted;) {
        try {
          await work();
          isFailing = false;
        } catch (error) {
          if (!isFailing && !signal.aborted)
            this.log.warn({ error, source }, 'The audit log cannot be kept up just now');
          isFailing = true;
        }
        await sleep(isFailing ? RETRY_MS : everyMs, undefined, { signal }).catch(() => undefined);
      }
    };
    this.loops.push(loop());
  }
}
