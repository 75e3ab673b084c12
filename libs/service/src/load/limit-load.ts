import type { Settings } from '@teal/platform';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { isApiRequest } from '../api-request.js';
import { identityOf } from '../identity.js';
import type { Deployment } from '../runtime.js';
import { Admission } from './admission.js';
import { RateLimit } from './rate-limit.js';

/** A body that stops arriving, or an answer that nobody reads, must not keep its place for ever. */
function dropWhenStalled(
  { raw: request }: FastifyRequest,
  { raw: response }: FastifyReply,
  ms: number,
): void {
  response.setTimeout(ms, () => {
    if (!request.complete || response.writableNeedDrain) response.destroy();
  });
}

export function limitLoad(
  fastify: FastifyInstance,
  settings: Settings,
  { services, host }: Deployment,
): void {
  const admission = new Admission(settings.maxRequests);
  const counted = services.includes('gateway') && settings.rateLimit > 0;
  const rate = counted ? new RateLimit(settings.rateLimit) : undefined;
  function enter(caller: string, reply: FastifyReply, done: (error?: Error) => void): void {
    rate?.count(caller);
    const waiting = admission.admit(caller, reply);
    if (waiting) waiting.then(() => done(), done);
    else done();
  }

  fastify.addHook('preParsing', (request, reply, _body, done) => {
    // A host app's sockets are its own to time.
    if (!host) dropWhenStalled(request, reply, settings.silenceTimeoutMs);
    const id = identityOf(request)?.user.id;
    if (id === undefined) done();
    else enter(id, reply, done);
  });
  // A stranger takes a place only once the body is there, so that slow ones cannot fill them all.
  fastify.addHook('preHandler', (request, reply, done) => {
    if (identityOf(request) || !isApiRequest(request)) done();
    else enter(`from ${request.ip}`, reply, done);
  });
}
