import { Client } from '../support/client.js';
import type { Member } from '../support/fleet.js';

const CHECK_EVERY_MS = 200;

/** Chooses among the gateways as a load balancer does: in turn, among those that were ready when it last asked. */
export class Balancer {
  private ready: readonly Member[];
  private turn = 0;
  private readonly timer = setInterval(() => void this.check(), CHECK_EVERY_MS);

  constructor(
    private readonly gateways: readonly Member[],
    private readonly headers: Record<string, string>,
  ) {
    this.ready = gateways;
  }

  get client(): Client {
    const among = this.ready.length > 0 ? this.ready : this.gateways;
    return new Client(among[this.turn++ % among.length]?.url ?? '', this.headers);
  }

  close(): void {
    clearInterval(this.timer);
  }

  private async check(): Promise<void> {
    const states = await Promise.all(this.gateways.map((gateway) => gateway.isReady()));
    this.ready = this.gateways.filter((_, index) => states[index]);
  }
}
