import { Readable } from 'node:stream';
import { Inject, Injectable } from '@nestjs/common';
import { context, propagation } from '@opentelemetry/api';
import { API_PREFIX, type Route, routes } from '@teal/contracts';
import { currentTexts, t } from '@teal/i18n';
import { clientSpan, Signer, TealError } from '@teal/platform';
import {
  abortOnLeave,
  BYTES,
  DEPLOYMENT,
  type Deployment,
  IDENTITY_HEADER,
  requireIdentity,
  signIdentity,
} from '@teal/service';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';

const SENT = ['idempotency-key'];
const RETURNED = ['content-type', 'retry-after', 'content-disposition', 'content-security-policy'];

/** Passes the routes of services in other processes on to them. Cookies and tokens stop here. */
@Injectable()
export class ServiceProxy {
  constructor(
    @Inject(DEPLOYMENT) private readonly deployment: Deployment,
    @Inject(Signer) private readonly signer: Signer,
  ) {}

  mount(fastify: FastifyInstance): void {
    for (const { method, path, service } of Object.values<Route>(routes)) {
      const upstream = this.deployment.upstreams.get(service);
      if (upstream)
        fastify.route({
          method,
          url: API_PREFIX + path,
          handler: (request, reply) => this.forward(service, upstream, request, reply),
        });
    }
  }

  private forward(
    service: string,
    upstream: string,
    request: FastifyRequest,
    reply: FastifyReply,
  ): Promise<Buffer | Readable> {
    const file = request.body instanceof Readable ? request.body : undefined;
    const identity = requireIdentity(request);
    const url = new URL(upstream + request.url);
    return clientSpan(`${request.method} ${service}`, { 'peer.service': service }, async () => {
      const headers: Record<string, string> = {
        ...Object.fromEntries(
          [...SENT, ...(file ? ['content-length'] : [])].flatMap((name) =>
            request.headers[name] === undefined ? [] : [[name, String(request.headers[name])] as const],
          ),
        ),
        ...(request.body !== undefined && { 'content-type': file ? BYTES : 'application/json' }),
        'accept-language': currentTexts().language,
        [IDENTITY_HEADER]: signIdentity(this.signer, identity, request.method, url.pathname + url.search),
      };
      propagation.inject(context.active(), headers);
      try {
        const answer = await fetch(url, {
          method: request.method,
          headers,
          body: file?.iterator({ destroyOnReturn: false }) ?? JSON.stringify(request.body),
          duplex: 'half',
          // To be able to follow a redirect, fetch would keep all of a streamed body.
          redirect: 'error',
          signal: abortOnLeave(reply),
        });
        const download = answer.headers.has('content-disposition') && answer.body;
        const body = download ? Readable.fromWeb(download) : Buffer.from(await answer.arrayBuffer());
        // The person is signed in; it is the service that does not trust this gateway.
        if (answer.status === 401)
          throw new TealError(
            'unavailable',
            t`The ${service} service refused the gateway; give both the same TEAL_SECRET.`,
          );
        for (const name of RETURNED)
          if (answer.headers.has(name)) void reply.header(name, answer.headers.get(name));
        void reply.status(answer.status);
        return body;
      } catch (error) {
        throw error instanceof TealError
          ? error
          : new TealError('unavailable', t`The ${service} service is not answering. Try again in a moment.`);
      }
    });
  }
}
