import { once } from 'node:events';
import { Agent, createServer, type IncomingMessage, request, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pipeline } from 'node:stream';
import type { Member } from '../support/fleet.js';

const CHECK_EVERY_MS = 200;

/** A load balancer before the gateways. It takes in turn those that were ready when it last asked, and never retries. */
export class Balancer {
  private ready: readonly Member[];
  private turn = 0;
  private readonly timer = setInterval(() => void this.check(), CHECK_EVERY_MS);
  private readonly agent = new Agent({ keepAlive: true });
  private readonly server = createServer({ keepAliveTimeout: 0 }, (...exchange) => this.pass(...exchange));

  private constructor(private readonly gateways: readonly Member[]) {
    this.ready = gateways;
  }

  static async start(gateways: readonly Member[]): Promise<Balancer> {
    const balancer = new Balancer(gateways);
    await once(balancer.server.listen(0, '127.0.0.1'), 'listening');
    return balancer;
  }

  get url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}/`;
  }

  close(): void {
    clearInterval(this.timer);
    this.server.close().closeAllConnections();
    this.agent.destroy();
  }

  private pass(incoming: IncomingMessage, response: ServerResponse): void {
    const among = this.ready.length > 0 ? this.ready : this.gateways;
    const { method, headers, url: path } = incoming;
    const options = { method, headers, path, agent: this.agent };
    const onward = request(among[this.turn++ % among.length]?.url ?? '', options, (answer) =>
      pipeline(answer, response.writeHead(answer.statusCode ?? 502, answer.headers), () => undefined),
    );
    incoming.pipe(onward).on('error', () => response.destroy());
  }

  private async check(): Promise<void> {
    const states = await Promise.all(this.gateways.map((gateway) => gateway.isReady()));
    this.ready = this.gateways.filter((_, index) => states[index]);
  }
}
