import * as http from 'node:http';
import * as https from 'node:https';
import { Readable } from 'node:stream';
import { DRAINING_HEADER } from '@teal/service';

/** Shorter than a service's drain, so that no connection lies idle when the service closes it. */
const IDLE_CONNECTION_MS = 2000;
const CONNECT_MS = 3000;
const CHECK_MS = 5000;
const CHECK_EVERY_MS = 1000;
/** Behind one name, only a new connection can reach a new replica. */
const RENEW_EVERY = 200;

export interface Outgoing {
  readonly method: string;
  readonly path: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: string | Readable;
  readonly signal: AbortSignal;
}

/** No connection was made, so the service knows nothing of the request. */
export class NotSent extends Error {}

/** One address of a service, and what the gateway knows of its health. */
export class Replica {
  /** The requests that wait for its answer. */
  load = 0;
  private ready = true;
  private sent = 0;
  private checkedAt = 0;
  private checking: Promise<boolean> | undefined;
  private readonly transport: typeof http | typeof https;
  private readonly agent: http.Agent;

  constructor(private readonly origin: string) {
    this.transport = origin.startsWith('https:') ? https : http;
    this.agent = new this.transport.Agent({ keepAlive: true, timeout: IDLE_CONNECTION_MS });
  }

  /** One that has failed or is draining is passed over until its `/readyz` says otherwise. */
  isReady(): boolean {
    if (!this.ready && Date.now() - this.checkedAt > CHECK_EVERY_MS) void this.check();
    return this.ready;
  }

  /** Asks for its readiness, and tells whether it answers at all. */
  check(): Promise<boolean> {
    const probe = { method: 'GET', path: '/readyz', headers: {}, signal: AbortSignal.timeout(CHECK_MS) };
    return (this.checking ??= this.exchange(probe)
      .then(
        (answer) => {
          this.ready = answer.resume().statusCode === 200;
          return true;
        },
        () => (this.ready = false),
      )
      .finally(() => {
        this.checkedAt = Date.now();
        this.checking = undefined;
      }));
  }

  /** Gives the answer as soon as its headers are there. */
  async send(outgoing: Outgoing): Promise<http.IncomingMessage> {
    this.load++;
    try {
      const answer = await this.exchange(outgoing);
      if (DRAINING_HEADER in answer.headers) this.ready = false;
      return answer;
    } catch (error) {
      if (!outgoing.signal.aborted) this.ready = false;
      throw error;
    } finally {
      this.load--;
    }
  }

  close(): void {
    this.agent.destroy();
  }

  private exchange({ body, headers, ...target }: Outgoing): Promise<http.IncomingMessage> {
    const renewal = ++this.sent % RENEW_EVERY === 0 && { connection: 'close' };
    const options = { ...target, headers: { ...headers, ...renewal }, agent: this.agent };
    return new Promise((resolve, reject) => {
      let connected = false;
      const request = this.transport.request(this.origin, options, resolve);
      // A file can be read only once, so it is left alone until there is a connection.
      const begin = (): void => {
        connected = true;
        if (body instanceof Readable) body.pipe(request);
        else request.end(body);
      };
      request.once('socket', (socket) => {
        if (!socket.connecting) return begin();
        const limit = setTimeout(() => request.destroy(), CONNECT_MS);
        socket.once('connect', begin).once('connect', () => clearTimeout(limit));
        socket.once('close', () => clearTimeout(limit));
      });
      request.on('error', (cause) => reject(connected ? cause : new NotSent(cause.message, { cause })));
    });
  }
}
