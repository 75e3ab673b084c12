import { context, propagation, ROOT_CONTEXT, SpanKind, SpanStatusCode, trace } from '@opentelemetry/api';
import { durations, type Log, signals, tracer } from '@teal/platform';
import type { FastifyInstance } from 'fastify';
import { isApiRequest } from '../api-request.js';
import { whenClosed } from '../when-closed.js';

/** As nginx has it, for a client that left before its answer. */
const CLIENT_LEFT = 499;

/**
 * A span, a measurement and a line of the log for each API request. They name the route's pattern, never the address,
 * which holds ids and searches.
 */
export function observeRequests(fastify: FastifyInstance, log: Log): void {
  const taken = durations('http.server.request.duration', 'API requests');
  fastify.addHook('onRequest', (request, reply, done) => {
    if (!isApiRequest(request)) return done();
    const startedAt = performance.now();
    const [{ method }, route] = [request, request.routeOptions.url];
    const attributes = { 'http.request.method': method, 'http.route': route };
    const parent = propagation.extract(ROOT_CONTEXT, request.headers);
    const options = { kind: SpanKind.SERVER, attributes };
    const span = signals.traces ? tracer.startSpan(`${method} ${route}`, options, parent) : undefined;
    const inSpan = span ? trace.setSpan(parent, span) : parent;
    whenClosed(reply.raw, () => {
      const ms = performance.now() - startedAt;
      const status = reply.raw.headersSent ? reply.statusCode : CLIENT_LEFT;
      taken?.record(ms / 1000, { ...attributes, 'http.response.status_code': status });
      context.with(inSpan, () => log.info({ method, route, status, ms: Math.round(ms) }, 'A request ended'));
      if (status >= 500) span?.setStatus({ code: SpanStatusCode.ERROR });
      span?.setAttribute('http.response.status_code', status).end();
    });
    context.with(inSpan, done);
  });
}
