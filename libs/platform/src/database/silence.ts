import type { Socket } from 'node:net';
import type { ClientBase } from 'pg';

interface Internals {
  readonly readyForQuery: boolean;
  readonly connection: { readonly stream: Socket };
  query: (...args: unknown[]) => unknown;
}

const TICK_MS = 1000;
/** How long after a statement's limit the server's refusal may take to arrive. */
const GRACE_MS = 5000;

const observed = new WeakSet<object>();
const watches = new WeakMap<object, NodeJS.Timeout>();

export function stopWatching(client: object): void {
  clearInterval(watches.get(client));
}

/** Work that sets its own limit, be it Teal's or the project's, may rightly be silent for longer. */
function yieldToOwnLimit(client: Internals): void {
  observed.add(client);
  const query = client.query.bind(client);
  client.query = (...args) => {
    const [first] = args as [string | { text?: string } | undefined];
    const text = typeof first === 'string' ? first : first?.text;
    if (text && /statement_timeout/i.test(text)) stopWatching(client);
    return query(...args);
  };
}

/**
 * Breaks a connection whose server owes an answer and stays silent past the limit, as after a failover or behind a
 * dead link. It counts ticks and not the clock, so a stall of this process is not held against the server.
 */
export function watchForSilence(given: ClientBase, limitMs: number, overdue?: () => void): void {
  const client = given as unknown as Internals;
  stopWatching(client);
  if (limitMs === 0) return;
  if (!observed.has(client)) yieldToOwnLimit(client);
  const { stream } = client.connection;
  let [heard, silentMs] = [stream.bytesRead, 0];
  const tick = (): void => {
    silentMs = client.readyForQuery || stream.bytesRead !== heard ? 0 : silentMs + TICK_MS;
    heard = stream.bytesRead;
    if (silentMs >= limitMs && silentMs < limitMs + TICK_MS) overdue?.();
    if (silentMs < limitMs + GRACE_MS) return;
    stopWatching(client);
    stream.destroy(new Error('Connection terminated, as the server has gone silent'));
  };
  watches.set(client, setInterval(tick, TICK_MS).unref());
}
