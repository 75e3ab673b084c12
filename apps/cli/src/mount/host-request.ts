import { type IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http';
import type { AnyRequest } from './options.js';

export function rawOf(request: AnyRequest): IncomingMessage {
  return 'raw' in request ? request.raw : request;
}

/** Express takes a middleware's path off `url`, and keeps the whole beside it. */
export function wholeUrl(request: IncomingMessage): string {
  return (request as { originalUrl?: string }).originalUrl ?? request.url ?? '/';
}

export function isUnder(path: string, url: string): boolean {
  return url.startsWith(path) && /^($|[/?])/.test(url.slice(path.length));
}

/** For what is answered before a request reaches Teal's own server. */
export function answerProblem(response: ServerResponse, status: number, detail: string): void {
  response.writeHead(status, {
    'content-type': 'application/problem+json; charset=utf-8',
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
    ...(status === 401 && { 'www-authenticate': 'Bearer' }),
    ...(status === 503 && { 'retry-after': '1' }),
  });
  response.end(JSON.stringify({ type: 'about:blank', title: STATUS_CODES[status], status, detail }));
}

export const NOT_RUNNING = 'The portal is starting or stopping. Try again in a moment.';
