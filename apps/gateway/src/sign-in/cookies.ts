import { Inject, Injectable } from '@nestjs/common';
import { DEPLOYMENT, type Deployment, type Visit } from '@teal/service';
import { parseCookie, stringifySetCookie } from 'cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';

export interface Exchange {
  readonly request: FastifyRequest;
  readonly reply: FastifyReply;
}

@Injectable()
export class Cookies {
  constructor(@Inject(DEPLOYMENT) private readonly deployment: Deployment) {}

  get(request: Visit, name: string): string | undefined {
    return parseCookie(request.headers.cookie ?? '')[this.fullName(request, name)];
  }

  set({ request, reply }: Exchange, name: string, value: string, maxAge: number): void {
    // Behind a proxy that ends TLS, the page's own origin still tells.
    const secure = request.protocol === 'https' || (request.headers.origin?.startsWith('https:') ?? false);
    // A host app's guarded routes lie outside Teal's path.
    const path = (!this.deployment.host && this.deployment.basePath) || '/';
    const cookie = { name: this.fullName(request, name), value, path, maxAge, secure };
    void reply.header('set-cookie', stringifySetCookie({ ...cookie, httpOnly: true, sameSite: 'lax' }));
  }

  clear(exchange: Exchange, name: string): void {
    this.set(exchange, name, '', 0);
  }

  /** Browsers share cookies between ports and paths, so two portals on one host would otherwise sign each other out. */
  private fullName({ port }: Visit, name: string): string {
    const { host, basePath } = this.deployment;
    return `teal_${name}${host ? basePath.replaceAll('/', '_') : ''}${port ? `_${port}` : ''}`;
  }
}
