import { Inject, Injectable } from '@nestjs/common';
import { endSession, SESSION_SECONDS, startSession } from '@teal/accounts';
import type { Database } from '@teal/platform';
import { DEPLOYMENT, type Deployment, STATE } from '@teal/service';
import { parseCookie, stringifySetCookie } from 'cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';

/** Browsers share cookies between ports, so two portals on one host would otherwise sign each other out. */
function cookieName(request: FastifyRequest): string {
  return request.port ? `teal_session_${request.port}` : 'teal_session';
}

@Injectable()
export class SessionCookie {
  constructor(
    @Inject(STATE) private readonly state: Database,
    @Inject(DEPLOYMENT) private readonly deployment: Deployment,
  ) {}

  token(request: FastifyRequest): string | undefined {
    return parseCookie(request.headers.cookie ?? '')[cookieName(request)];
  }

  /** Always a new session, so that a token planted before signing in is worth nothing. */
  async start(request: FastifyRequest, reply: FastifyReply, accountId: string): Promise<void> {
    await this.forget(request);
    this.set(request, reply, await startSession(this.state, accountId), SESSION_SECONDS);
  }

  async end(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    await this.forget(request);
    this.set(request, reply, '', 0);
  }

  private set(request: FastifyRequest, reply: FastifyReply, value: string, maxAge: number): void {
    // Behind a proxy that ends TLS, the page's own origin still tells.
    const secure = request.protocol === 'https' || (request.headers.origin?.startsWith('https:') ?? false);
    const path = this.deployment.basePath || '/';
    const cookie = {
      name: cookieName(request),
      value,
      path,
      maxAge,
      secure,
      httpOnly: true,
      sameSite: 'lax',
    } as const;
    void reply.header('set-cookie', stringifySetCookie(cookie));
  }

  private async forget(request: FastifyRequest): Promise<void> {
    const token = this.token(request);
    if (token) await endSession(this.state, token);
  }
}
