import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ServiceName } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type Log, TealError } from '@teal/platform';
import { SHED_HEADER } from '@teal/service';
import { NotSent, type Outgoing, Replica } from './replica.js';

/** Before each further try at an address that has failed. Behind it may stand other replicas. */
const PAUSES_MS = [25, 150];
/** While a request waits, its replica is asked this often whether it still lives. */
const SUSPECT_MS = 3000;

export interface Delivery extends Omit<Outgoing, 'headers'> {
  /** Asked for each try, since the identity in them is short-lived. */
  readonly headers: () => Outgoing['headers'];
  /** Whether it does no harm for the service to get it twice. */
  readonly repeatable: boolean;
}

export interface Received {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  /** Only a download is streamed. Any other answer is read whole, so that one which breaks off can be asked for again. */
  readonly body: Buffer | Readable;
}

async function receive(answer: IncomingMessage): Promise<Received> {
  const { statusCode: status = 502, headers } = answer;
  return { status, headers, body: 'content-disposition' in headers ? answer : await buffer(answer) };
}

/** A service in other processes. It spreads requests over the replicas, and tries again where that is safe. */
export class Upstream {
  private readonly replicas: Replica[];
  private turn = 0;

  constructor(
    readonly service: ServiceName,
    origins: readonly string[],
    private readonly silenceMs: number,
    private readonly log: Log,
  ) {
    this.replicas = origins.map((origin) => new Replica(origin));
  }

  async send(delivery: Delivery): Promise<Received> {
    const { service } = this;
    const [untried, pauses] = [new Set(this.replicas), [...PAUSES_MS]];
    let mayHaveRun = false;
    for (;;) {
      const replica = this.choose(untried.size > 0 ? [...untried] : this.replicas);
      untried.delete(replica);
      try {
        const received = await this.attempt(replica, delivery);
        const goesElsewhere =
          SHED_HEADER in received.headers &&
          !(delivery.body instanceof Readable) &&
          [...untried].some((other) => other.isReady());
        if (!goesElsewhere) return received;
      } catch (error) {
        delivery.signal.throwIfAborted();
        const wasSent = !(error instanceof NotSent);
        mayHaveRun ||= wasSent;
        this.log.info({ error, service }, 'A replica gave no answer');
        if (error instanceof TealError) throw error;
        const pause = untried.size > 0 ? 0 : pauses.shift();
        if (pause === undefined || (wasSent && !delivery.repeatable)) break;
        await sleep(pause);
      }
    }
    throw new TealError(
      'unavailable',
      mayHaveRun && delivery.method !== 'GET'
        ? t`The ${service} service stopped answering, and may have done what you asked. Check before you try again.`
        : t`The ${service} service is not answering. Try again in a moment.`,
      { service },
    );
  }

  close(): void {
    for (const replica of this.replicas) replica.close();
  }

  /** The ready one with the least to do; equals take turns. With none ready, any is worth a try. */
  private choose(among: readonly Replica[]): Replica {
    const ready = among.filter((replica) => replica.isReady());
    const usable = ready.length > 0 ? ready : among;
    const least = Math.min(...usable.map(({ load }) => load));
    const equals = usable.filter(({ load }) => load === least);
    return equals[this.turn++ % equals.length] as Replica;
  }

  /** Slow work is waited for, up to the limit. A request that can go elsewhere does not wait for a frozen replica. */
  private async attempt(replica: Replica, delivery: Delivery): Promise<Received> {
    const { headers, repeatable, signal, ...outgoing } = delivery;
    const stop = new AbortController();
    const leave = (): void => stop.abort();
    signal.addEventListener('abort', leave);
    let waiting = true;
    let heardAt = Date.now();
    const watch = setInterval(
      () => {
        if (outgoing.body instanceof Readable && !outgoing.body.readableEnded) heardAt = Date.now();
        if (Date.now() - heardAt >= this.silenceMs) return stop.abort(this.tooSlow());
        void replica.check().then((lives) => lives || !(waiting && repeatable) || stop.abort());
      },
      Math.min(SUSPECT_MS, this.silenceMs),
    );
    try {
      signal.throwIfAborted();
      return await receive(await replica.send({ ...outgoing, headers: headers(), signal: stop.signal }));
    } catch (error) {
      throw stop.signal.reason instanceof TealError ? stop.signal.reason : error;
    } finally {
      waiting = false;
      clearInterval(watch);
      signal.removeEventListener('abort', leave);
    }
  }

  private tooSlow(): TealError {
    const { service } = this;
    return new TealError('timeout', t`The ${service} service took too long, and may still be at work.`, {
      service,
    });
  }
}
