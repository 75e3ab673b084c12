import { Inject, Injectable } from '@nestjs/common';
import { findTokens, type FoundToken, TOKEN_PREFIX } from '@teal/accounts';
import { API_PREFIX, type Route, routes } from '@teal/contracts';
import { t } from '@teal/i18n';
import { type Database, TealError } from '@teal/platform';
import { type Identity, requireIdentity, setIdentity, STATE, type Visit } from '@teal/service';
import type { FastifyRequest } from 'fastify';
import { HostUsers } from './host-users.js';
import { SessionCookie } from './session-cookie.js';
import { together } from './together.js';

const PUBLIC_ROUTES = new Set(
  Object.values<Route>(routes).flatMap(({ needs, method, path }) =>
    needs === 'nothing' ? `${method} ${API_PREFIX}${path}` : [],
  ),
);

function isPublic({ method, routeOptions }: FastifyRequest): boolean {
  return PUBLIC_ROUTES.has(`${method === 'HEAD' ? 'GET' : method} ${routeOptions.url}`);
}

function refusal(state: Exclude<FoundToken['state'], 'active'>): string {
  return state === 'expired'
    ? t`This API token has expired.`
    : t`This API token was made without the second factor that its owner's team requires. Sign in with one, and make a new token.`;
}

@Injectable()
export class Authenticator {
  private readonly tokens = together((tokens) => findTokens(this.state, tokens));

  constructor(
    @Inject(STATE) private readonly state: Database,
    @Inject(SessionCookie) private readonly cookie: SessionCookie,
    @Inject(HostUsers) private readonly host: HostUsers,
  ) {}

  /** Runs before the body is read, so a stranger cannot make Teal parse a large one on a closed route. */
  async identify(request: FastifyRequest): Promise<void> {
    const found = await this.find(request);
    if (found && !(found instanceof TealError)) setIdentity(request, { ...found, address: request.ip });
    else if (isPublic(request)) return;
    else if (found) throw found;
    else requireIdentity(request);
  }

  /** Who is behind a request, or why someone who is known is not let in. A bad token throws. */
  async find(visit: Visit): Promise<Omit<Identity, 'address'> | TealError | undefined> {
    // Other schemes belong to a proxy in front of Teal, and other tokens to the host app.
    const bearer = /^Bearer\s+(\S+)$/i.exec(visit.headers.authorization ?? '')?.[1];
    if (bearer !== undefined && (!this.host.isMounted || bearer.startsWith(TOKEN_PREFIX))) {
      const { user, credential } = await this.token(bearer);
      return { user, credential };
    }
    if (this.host.signsIn) return this.host.find(visit);
    const found = await this.cookie.find(visit);
    if (found?.awaits)
      return new TealError('unauthenticated', t`This sign-in needs a second factor to be complete.`);
    return found && { user: found.user, credential: found.credential };
  }

  private async token(bearer: string): Promise<FoundToken> {
    const found = await this.tokens.load(bearer);
    if (!found) throw new TealError('unauthenticated', t`This API token is wrong or has been revoked.`);
    if (found.state !== 'active') throw new TealError('unauthenticated', refusal(found.state));
    return found;
  }
}
