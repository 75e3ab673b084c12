import type { Client } from '../support/client.js';
import type { Operation } from './document.js';
import type { Message } from './exchange.js';

/** A request before it is encoded. */
export interface Draft {
  readonly caller: Client;
  readonly params: Record<string, unknown>;
  readonly query: Record<string, unknown>;
  readonly body?: unknown;
  readonly file?: string | Uint8Array;
  readonly headers?: Record<string, string>;
}

const asText = (value: unknown): string =>
  typeof value === 'string' ? value : String(JSON.stringify(value));

/** A lone surrogate has no UTF-8, so it goes as the bytes that a careless client would send. */
const escape = (value: unknown): string =>
  asText(value).replace(/\p{Cs}|\P{Cs}+/gu, (part) =>
    part.isWellFormed() ? encodeURIComponent(part) : '%ED%A0%80',
  );

export function encode({ method, path }: Operation, draft: Draft): Message {
  const { caller, params, query, body, file, headers } = draft;
  const pairs = Object.entries(query).flatMap(([name, values]) =>
    [values].flat().map((value) => `${escape(name)}=${escape(value)}`),
  );
  const type = file === undefined ? 'application/json' : 'application/octet-stream';
  const content = file ?? JSON.stringify(body);
  return {
    method,
    target:
      path.replace(/\{(\w+)\}/g, (_, name) => escape(params[name])) +
      (pairs.length > 0 ? `?${pairs.join('&')}` : ''),
    headers: { ...caller.headers, ...(content !== undefined && { 'content-type': type }), ...headers },
    content,
  };
}
