import 'reflect-metadata';
import type { IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Type } from '@nestjs/common';
import { APP_GUARD, APP_INTERCEPTOR, NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import { API_PREFIX } from '@teal/contracts';
import { errorCode, TealError, telemetryEnabled } from '@teal/platform';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { routeAddress } from './base-path.js';
import { BYTES } from './file-transfer.js';
import { HealthController } from './health.controller.js';
import { acceptSignedIdentity } from './identity.js';
import { speakToEach } from './language.js';
import { ProblemFilter, sendProblem } from './problems.js';
import { RouteGuard } from './route-guard.js';
import { type Deployment, type Runtime, runtimeModule } from './runtime.js';
import { SchemaRetry } from './schema-retry.js';
import { traceRequests } from './trace-requests.js';

export { requireIdentity } from './route-guard.js';

const BODY_LIMIT = 16 * 1024 * 1024;

export interface Server {
  readonly port: number;
  close(): Promise<void>;
}

/** Goes by the route that matched, since an address can spell the same path in many ways. */
export function isApiRequest(request: FastifyRequest): boolean {
  return request.routeOptions.url?.startsWith(API_PREFIX) ?? false;
}

/* eslint-disable teal/translated -- these stop the start */
export function explainListenFailure(error: unknown, host: string, port: number): unknown {
  const reasons = new Map([
    [
      'EADDRINUSE',
      `Port ${port} on ${host} is in use; stop what is using it, or choose another with --port.`,
    ],
    ['EACCES', `This user may not listen on port ${port}; choose one above 1023 with --port.`],
  ]);
  const code = errorCode(error) ?? '';
  const unknownHost = /^(EADDRNOTAVAIL|ENOTFOUND|EAI_AGAIN)$/.test(code)
    ? `${host} is not an address of this machine; check --host.`
    : undefined;
  const reason = reasons.get(code) ?? unknownHost;
  return reason ? new TealError('setup', reason) : error;
}

/* eslint-enable teal/translated */

class ServerModule {}

export type Application = NestFastifyApplication;

/** Any set of services on one Fastify instance, which has yet to be started. */
export async function createApplication(
  runtime: Runtime,
  deployment: Deployment,
  modules: readonly Type[],
): Promise<Application> {
  const { settings, signer, log } = runtime;
  const hasGateway = deployment.services.includes('gateway');
  const adapter = new FastifyAdapter({
    bodyLimit: BODY_LIMIT,
    trustProxy: (_address: string, hop: number) => hop < settings.trustedProxies,
    routerOptions: { maxParamLength: 12_000 },
    rewriteUrl: (request: IncomingMessage) =>
      routeAddress(request, hasGateway ? deployment.basePath : '', settings.trustedProxies),
    frameworkErrors: (error: Error, _request: FastifyRequest, reply: FastifyReply) =>
      sendProblem(error, reply, log),
  });
  const fastify = adapter.getInstance<FastifyInstance>();
  // JSON and bytes alone: a form on another site can send the other types without a preflight.
  fastify.removeContentTypeParser('text/plain');
  fastify.addContentTypeParser(BYTES, (_request, content, done) => done(null, content));
  if (telemetryEnabled()) traceRequests(fastify);
  speakToEach(fastify, runtime.site.languages);
  fastify.addHook('onRequest', async (request, reply) => {
    if (!isApiRequest(request)) return;
    void reply.header('cache-control', 'no-store');
    if (!hasGateway) acceptSignedIdentity(signer, request);
  });

  const root = {
    module: ServerModule,
    imports: [runtimeModule(runtime, deployment), ...modules],
    controllers: [HealthController],
    providers: [
      RouteGuard,
      { provide: APP_GUARD, useExisting: RouteGuard },
      { provide: APP_INTERCEPTOR, useClass: SchemaRetry },
    ],
  };
  const app = await NestFactory.create<NestFastifyApplication>(root, adapter, {
    logger: false,
    abortOnError: false,
    bodyParser: false,
  });
  return app.useGlobalFilters(new ProblemFilter(log));
}

export async function listen(app: Application, address: { host: string; port: number }): Promise<Server> {
  try {
    await app.listen(address.port, address.host);
  } catch (error) {
    await app.close();
    throw explainListenFailure(error, address.host, address.port);
  }
  return { port: (app.getHttpServer().address() as AddressInfo).port, close: () => app.close() };
}
