import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { Inject, Injectable, type OnApplicationBootstrap, type OnApplicationShutdown } from '@nestjs/common';
import {
  type Database,
  differencesAmong,
  liveProcesses,
  type Log,
  observe,
  ProcessRow,
} from '@teal/platform';
import { DEPLOYMENT, type Deployment, LOG, STATE, TRAITS } from './runtime.js';

const GOODBYE_MS = 1000;

/** Keeps this process in the list of those that run, and reports when they are not all alike. */
@Injectable()
export class ProcessRecord implements OnApplicationBootstrap, OnApplicationShutdown {
  private readonly row: ProcessRow;
  private timer: NodeJS.Timeout | undefined;
  private beating: Promise<void> = Promise.resolve();
  private differing: readonly string[] = [];

  constructor(
    @Inject(STATE) private readonly state: Database,
    @Inject(DEPLOYMENT) { services }: Deployment,
    @Inject(TRAITS) traits: Record<string, string>,
    @Inject(LOG) private readonly log: Log,
  ) {
    this.row = new ProcessRow(state, { id: randomUUID(), host: hostname(), services, traits });
    observe(
      'teal.processes.differences',
      { description: 'Things in which the running processes differ' },
      () => [[this.differing.length]],
    );
  }

  async onApplicationBootstrap(): Promise<void> {
    await this.row.renew();
    this.timer = setInterval(() => void (this.beating = this.beat()), ProcessRow.RENEW_EVERY_MS).unref();
  }

  async onApplicationShutdown(): Promise<void> {
    clearInterval(this.timer);
    const removed = this.beating.then(() => this.row.remove()).catch(() => undefined);
    await Promise.race([removed, sleep(GOODBYE_MS, undefined, { ref: false })]);
  }

  private async beat(): Promise<void> {
    try {
      const startedAt = await this.row.renew();
      // One that has been silent since this one began may be the very process that it replaced.
      const running = (await liveProcesses(this.state)).filter(({ seenAt }) => seenAt >= startedAt);
      const differing = differencesAmong(running);
      if (differing.length > 0 && differing.join() !== this.differing.join()) {
        const processes = running.map(({ host, services, traits }) => ({ host, services, traits }));
        this.log.warn({ differing, processes }, "Teal's processes are not all configured alike");
      }
      this.differing = differing;
    } catch (error) {
      this.log.debug({ error }, 'The list of processes could not be kept up');
    }
  }
}
