import { Inject, Injectable } from '@nestjs/common';
import { DEPLOYMENT, type Deployment } from '@teal/service';
import { parseCookie, stringifySetCookie } from 'cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';

export interface Exchange {
  readonly request: FastifyRequest;
  readonly reply: FastifyReply;
}

/** Browsers share cookies between ports, so two portals on one host would otherwise sign each other out. */
function fullName(request: FastifyRequest, name: string): string {
  return request.port ? `teal_${name}_${request.port}` : `teal_${name}`;
}

@Injectable()
export class Cookies {
  constructor(@Inject(DEPLOYMENT) private readonly deployment: Deployment) {}

  get(request: FastifyRequest, name: string): string | undefined {
    return parseCookie(request.headers.cookie ?? '')[fullName(request, name)];
  }

  set({ request, reply }: Exchange, name: string, value: string, maxAge: number): void {
    // Behind a proxy that ends TLS, the page's own origin still tells.
    const secure = request.protocol === 'https' || (request.headers.origin?.startsWith('https:') ?? false);
    const path = this.deployment.basePath || '/';
    const cookie = { name: fullName(request, name), value, path, maxAge, secure };
    void reply.header('set-cookie', stringifySetCookie({ ...cookie, httpOnly: true, sameSite: 'lax' }));
  }

  clear(exchange: Exchange, name: string): void {
    this.set(exchange, name, '', 0);
  }
}
