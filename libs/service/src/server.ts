import 'reflect-metadata';
import type { IncomingMessage } from 'node:http';
import type { Type } from '@nestjs/common';
import { APP_GUARD, APP_INTERCEPTOR, NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import { signals } from '@teal/platform';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { isApiRequest } from './api-request.js';
import { routeAddress } from './base-path.js';
import { BYTES } from './file-transfer.js';
import { HealthController } from './health.controller.js';
import { acceptSignedIdentity } from './identity.js';
import { speakToEach } from './language.js';
import { limitBodies, MOST_OPEN_BYTES } from './limit-bodies.js';
import { limitLoad } from './load/limit-load.js';
import { ProblemFilter, sendProblem } from './problems.js';
import { ProcessRecord } from './process-record.js';
import { Readiness } from './readiness.js';
import { refuseUnreadable } from './refuse-unreadable.js';
import { RouteGuard } from './route-guard.js';
import { type Deployment, type Runtime, runtimeModule } from './runtime.js';
import { SchemaRetry } from './schema-retry.js';
import { observeProcess } from './telemetry/observe-process.js';
import { observeRequests } from './telemetry/observe-requests.js';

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
    bodyLimit: MOST_OPEN_BYTES,
    clientErrorHandler: refuseUnreadable,
    // What has arrived on an open connection is served, also while the server closes.
    return503OnClosing: false,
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
  limitBodies(fastify, runtime.site.languages);
  if (signals.traces || signals.metrics || log.isLevelEnabled('info')) observeRequests(fastify, log);
  observeProcess(runtime.sources);
  speakToEach(fastify, runtime.site.languages);
  fastify.addHook('onRequest', async (request, reply) => {
    if (!isApiRequest(request)) return;
    void reply.header('cache-control', 'no-store');
    if (!hasGateway) acceptSignedIdentity(signer, request);
  });
  limitLoad(fastify, settings, deployment);

  const root = {
    module: ServerModule,
    imports: [runtimeModule(runtime, deployment), ...modules],
    controllers: [HealthController],
    providers: [
      Readiness,
      ProcessRecord,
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
