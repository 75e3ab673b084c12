import { Readable } from 'node:stream';
import { Inject, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { context, propagation } from '@opentelemetry/api';
import { API_PREFIX, type Route, routes, type ServiceName } from '@teal/contracts';
import { currentTexts, t } from '@teal/i18n';
import { clientSpan, type Log, type Settings, Signer, TealError } from '@teal/platform';
import {
  abortOnLeave,
  BYTES,
  DEPLOYMENT,
  type Deployment,
  IDENTITY_HEADER,
  LOG,
  requireIdentity,
  SETTINGS,
  signIdentity,
} from '@teal/service';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { Upstream } from './upstream.js';

const RETURNED = ['content-type', 'retry-after', 'content-disposition', 'content-security-policy'];

/** Passes the routes of services in other processes on to them. Cookies and tokens stop here. */
@Injectable()
export class ServiceProxy implements OnApplicationShutdown {
  private readonly upstreams = new Map<ServiceName, Upstream>();

  constructor(
    @Inject(DEPLOYMENT) deployment: Deployment,
    @Inject(SETTINGS) settings: Settings,
    @Inject(LOG) log: Log,
    @Inject(Signer) private readonly signer: Signer,
  ) {
    for (const [service, origins] of deployment.upstreams)
      this.upstreams.set(service, new Upstream(service, origins, settings.silenceTimeoutMs, log));
  }

  mount(fastify: FastifyInstance): void {
    for (const route of Object.values<Route>(routes)) {
      const upstream = this.upstreams.get(route.service);
      if (upstream)
        fastify.route({
          method: route.method,
          url: API_PREFIX + route.path,
          handler: (request, reply) =>
            clientSpan(`${request.method} ${route.service}`, { 'peer.service': route.service }, () =>
              this.forward(route, upstream, request, reply),
            ),
        });
    }
  }

  onApplicationShutdown(): void {
    for (const upstream of this.upstreams.values()) upstream.close();
  }

  private async forward(
    route: Route,
    upstream: Upstream,
    request: FastifyRequest,
    reply: FastifyReply,
  ): Promise<Buffer | Readable> {
    const { method } = route;
    const { service } = upstream;
    const identity = requireIdentity(request);
    const { pathname, search } = new URL(`http://service${request.url}`);
    const path = pathname + search;
    const file = request.body instanceof Readable ? request.body : undefined;
    const body = file ?? (JSON.stringify(request.body) as string | undefined);
    const key = request.headers['idempotency-key'];
    const length =
      typeof body === 'string' ? Buffer.byteLength(body) : file && request.headers['content-length'];
    const headers: Record<string, string> = {
      ...(key !== undefined && { 'idempotency-key': String(key) }),
      ...(body !== undefined && { 'content-type': file ? BYTES : 'application/json' }),
      ...(length === undefined
        ? file && { 'transfer-encoding': 'chunked' }
        : { 'content-length': `${length}` }),
      'accept-language': currentTexts().language,
    };
    propagation.inject(context.active(), headers);

    const answer = await upstream.send({
      method,
      path,
      body,
      headers: () => ({ ...headers, [IDENTITY_HEADER]: signIdentity(this.signer, identity, method, path) }),
      repeatable: method === 'GET' || (route.idempotent === true && key !== undefined && !file),
      signal: abortOnLeave(reply),
    });
    // The person is signed in; it is the service that does not trust this gateway.
    if (answer.status === 401)
      throw new TealError(
        'unavailable',
        t`The ${service} service refused the gateway; give both the same TEAL_SECRET.`,
      );
    for (const name of RETURNED) if (name in answer.headers) void reply.header(name, answer.headers[name]);
    void reply.status(answer.status);
    return answer.body;
  }
}
