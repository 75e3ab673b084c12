import { Inject, Module, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { isApiRequest } from '@teal/service';
import type { FastifyInstance } from 'fastify';
import { ComponentsController } from './components/components.controller.js';
import { HostGuard } from './host-guard.js';
import { OpenApiController } from './openapi.controller.js';
import { ProcessesController } from './processes.controller.js';
import { ServiceProxy } from './proxy/service-proxy.js';
import { Authenticator } from './sign-in/authenticator.js';
import { refuseCrossOrigin } from './sign-in/cross-origin.js';
import { SignInModule } from './sign-in/sign-in.module.js';
import { addSecurityHeaders } from './web/security-headers.js';
import { WebApp } from './web/web-app.js';

@Module({
  imports: [SignInModule],
  controllers: [OpenApiController, ComponentsController, ProcessesController],
  providers: [HostGuard, ServiceProxy, WebApp],
})
export class GatewayModule implements OnModuleInit {
  constructor(
    @Inject(HttpAdapterHost) private readonly host: HttpAdapterHost,
    @Inject(Authenticator) private readonly authenticator: Authenticator,
    @Inject(ServiceProxy) private readonly proxy: ServiceProxy,
    @Inject(WebApp) private readonly web: WebApp,
  ) {}

  /** These hooks cover every route of the process, whichever service mounts it. */
  onModuleInit(): void {
    const fastify = this.host.httpAdapter.getInstance<FastifyInstance>();

    fastify.addHook('onRequest', async (request, reply) => {
      addSecurityHeaders(request, reply);
      if (!isApiRequest(request)) return;
      refuseCrossOrigin(request);
      await this.authenticator.identify(request);
    });
    this.proxy.mount(fastify);
    fastify.get('/*', (request, reply) => this.web.serve(request, reply));
  }
}
