import type { ServerResponse } from 'node:http';

const waiting = new WeakMap<ServerResponse, (() => void)[]>();

/**
 * Calls back when an answer has gone, or its client has. All callers share one listener: sending a file takes seven of
 * the ten that Node allows before it warns of a leak.
 */
export function whenClosed(response: ServerResponse, callback: () => void): void {
  const callbacks = waiting.get(response) ?? [];
  if (callbacks.push(callback) > 1) return;
  waiting.set(response, callbacks);
  response.once('close', () => callbacks.forEach((each) => each()));
}
