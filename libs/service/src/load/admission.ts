import { t } from '@teal/i18n';
import { observe, TealError } from '@teal/platform';
import type { FastifyReply } from 'fastify';
import { Gate } from './gate.js';
import { whenClosed } from '../when-closed.js';

/** On a refusal of a request that was not begun, which another replica can therefore take. */
export const SHED_HEADER = 'teal-shed';

const WAIT_MS = 10_000;
/** One caller gets this part of the places, so that a script leaves room for everyone else. */
const SHARES = 8;
const WAITING_FOR_EACH_PLACE = { caller: 32, process: 8 };

/** Bounds the requests that a process works on. Others wait a while with their bodies unread, and are then refused. */
export class Admission {
  private readonly process: Gate;
  private readonly callers = new Map<string, Gate>();
  private readonly share: number;

  constructor(places: number) {
    this.process = new Gate(places, places * WAITING_FOR_EACH_PLACE.process);
    this.share = Math.ceil(places / SHARES);
    observe('teal.requests', { unit: '{request}', description: 'API requests at work or waiting' }, () => {
      const waiting = [this.process, ...this.callers.values()].map(({ usage }) => usage.waiting);
      return [
        [this.process.usage.inside, { state: 'active' }],
        [waiting.reduce((sum, count) => sum + count), { state: 'waiting' }],
      ];
    });
  }

  /** Takes a place until the answer has gone. It gives a promise only if the request must wait. */
  admit(caller: string, reply: FastifyReply): Promise<void> | undefined {
    const own = this.callers.get(caller) ?? new Gate(this.share, this.share * WAITING_FOR_EACH_PLACE.caller);
    this.callers.set(caller, own);
    const hold = (gate: Gate): void => {
      const leave = (): void => {
        gate.leave();
        if (gate === own && own.usage.inside === 0) this.callers.delete(caller);
      };
      if (reply.raw.destroyed) leave();
      else whenClosed(reply.raw, leave);
    };
    const gates = [own, this.process];
    while (gates[0]?.tryEnter()) hold(gates.shift() as Gate);
    return gates.length > 0 ? this.wait(gates, hold, reply) : undefined;
  }

  private async wait(gates: readonly Gate[], hold: (gate: Gate) => void, reply: FastifyReply): Promise<void> {
    const patience = new AbortController();
    const limit = setTimeout(() => patience.abort(), WAIT_MS);
    whenClosed(reply.raw, () => patience.abort());
    try {
      for (const gate of gates) {
        if (!(await gate.enter(patience.signal))) throw this.refusal(gate, reply);
        hold(gate);
      }
    } finally {
      clearTimeout(limit);
    }
  }

  private refusal(gate: Gate, reply: FastifyReply): TealError {
    void reply.header(SHED_HEADER, '1');
    return gate === this.process
      ? new TealError('unavailable', t`Teal has too much to do just now. Try again in a moment.`)
      : new TealError(
          'throttled',
          t`You have too many requests under way; Teal works on ${this.share} of them at once.`,
        );
  }
}
