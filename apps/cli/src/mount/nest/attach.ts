import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance } from 'fastify';
import { isUnder, wholeUrl } from '../host-request.js';
import type { AnyRequest } from '../options.js';

type Adapter = HttpAdapterHost['httpAdapter'];
type Handle = (request: AnyRequest, response: ServerResponse) => void;

/** NestJS has put its body parsers first. They go by a body's type, so that is kept from them until Teal's turn. */
function attachToExpress(adapter: Adapter, path: string, handle: Handle): void {
  const types = new WeakMap<IncomingMessage, string>();
  (adapter.getHttpServer() as Server | undefined)?.prependListener('request', (request) => {
    const type = request.headers['content-type'];
    if (type === undefined || !isUnder(path, wholeUrl(request))) return;
    types.set(request, type);
    delete request.headers['content-type'];
  });
  adapter.use((request: IncomingMessage, response: ServerResponse, next: () => void) => {
    if (types.has(request)) request.headers['content-type'] = types.get(request);
    if (isUnder(path, wholeUrl(request))) handle(request, response);
    else next();
  });
}

/** As routes, so that the app's hooks run first, in a context of their own, in which no body is parsed. */
function attachToFastify(adapter: Adapter, path: string, handle: Handle): void {
  void adapter.getInstance<FastifyInstance>().register((scope, _options, done) => {
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser('*', (_request, _payload, parsed) => parsed(null));
    for (const url of path === '' ? ['/*'] : [path, `${path}/*`]) {
      scope.route({
        method: ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'],
        url,
        handler(request, reply) {
          void reply.hijack();
          handle(request, reply.raw);
        },
      });
    }
    done();
  });
}

/** Sends all under `path` to `handle`: after the middleware of `main.ts`, and past prefixes, guards and pipes. */
export function attach(adapter: Adapter, path: string, handle: Handle): void {
  (adapter.getType() === 'fastify' ? attachToFastify : attachToExpress)(adapter, path, handle);
}
