import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Server, type Socket } from 'node:net';

/** Passes on connections to a port of this machine, and can go silent as a dead link does. */
export class Relay {
  silent = false;
  /** The first bytes that each client sent. */
  readonly openings: Buffer[] = [];
  private readonly open = new Set<Socket>();
  private readonly server: Server;

  private constructor(target: number) {
    this.server = createServer({ noDelay: true }, (near) => {
      const far = connect({ port: target, host: '127.0.0.1', noDelay: true });
      this.open.add(near);
      near
        .once('data', (bytes: Buffer) => this.openings.push(bytes))
        .on('close', () => this.open.delete(near));
      this.pass(near, far);
      this.pass(far, near);
    });
  }

  static async to(port: number | string): Promise<Relay> {
    const relay = new Relay(Number(port));
    await once(relay.server.listen(0, '127.0.0.1'), 'listening');
    return relay;
  }

  get port(): number {
    return (this.server.address() as AddressInfo).port;
  }

  close(): void {
    this.server.close();
    for (const socket of this.open) socket.destroy();
  }

  private pass(from: Socket, to: Socket): void {
    from.on('error', () => undefined).on('close', () => to.destroySoon());
    from.on('data', (bytes) => this.silent || to.write(bytes));
  }
}
