import type { Message } from '../exchange.js';

export const MIB = 1024 * 1024;

export interface Limit {
  readonly name: string;
  readonly most: number;
  /** A size far past it, where the request still fits the limits around this one. */
  readonly far: number;
  readonly request: (size: number) => Message;
  readonly status: number;
  readonly says: string;
  /** The answer at the limit, where such a request is refused for another reason. Default: a success. */
  readonly atLimit?: number;
}

export const times = <Item>(count: number, make: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, index) => make(index));

export const members = (count: number, value: unknown): object =>
  Object.fromEntries(times(count, (index) => [`k${index}`, value]));

export const model = (table: string): string => `/sites/admin/models/public.${table}`;

export const get = (target: string, headers = {}): Message => ({ method: 'GET', target, headers });

/** A body that is text goes as it is. */
export const json = (method: string, target: string, body: object | string, headers = {}): Message => ({
  method,
  target,
  headers: { 'content-type': 'application/json', ...headers },
  content: typeof body === 'string' ? body : JSON.stringify(body),
});

export const file = (target: string, content: string | Uint8Array, headers = {}): Message => ({
  method: 'POST',
  target,
  headers: { 'content-type': 'application/octet-stream', ...headers },
  content,
});

export const selecting = (table: string, selection: object): Message =>
  json('POST', `${model(table)}/actions/update/preview`, { selection });

export const saving = (table: string, body: object | string, headers = {}): Message =>
  json('PATCH', `${model(table)}/rows/1`, body, headers);

export const CHUNKED = { 'transfer-encoding': 'chunked' };
