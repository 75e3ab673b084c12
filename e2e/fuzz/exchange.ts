import { request } from 'node:http';
import { buffer } from 'node:stream/consumers';

/** A request as it goes over the wire, which `fetch` would tidy or refuse. */
export interface Message {
  readonly method: string;
  /** Below the API's prefix, and already encoded. */
  readonly target: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly content?: string | Uint8Array;
}

export interface Reply {
  readonly status: number;
  readonly type: string;
  readonly text: string;
}

/** Rejects if the whole answer has not come by the deadline. */
export function exchange(url: string, message: Message, deadlineMs = 30_000): Promise<Reply> {
  const { hostname, port, pathname } = new URL(url);
  const { method, target, content } = message;
  const isSized = content !== undefined && !message.headers['transfer-encoding'];
  const headers = { ...(isSized && { 'content-length': Buffer.byteLength(content) }), ...message.headers };
  const path = `${pathname}api/v1${target}`;
  return new Promise((resolve, reject) => {
    const signal = AbortSignal.timeout(deadlineMs);
    const sent = request({ hostname, port, path, method, headers, signal, agent: false }, (answer) => {
      const { statusCode: status = 0, headers: { 'content-type': type = '' } = {} } = answer;
      buffer(answer)
        .then((bytes) => resolve({ status, type, text: bytes.toString() }), reject)
        .finally(() => sent.destroy());
    });
    // Kept alive, as by a browser: a server that closes at once can cut off its own early refusal.
    sent.setHeader('connection', 'keep-alive');
    sent.on('error', reject).end(content);
  });
}
