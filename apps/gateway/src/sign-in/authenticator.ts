import { Inject, Injectable } from '@nestjs/common';
import { findTokens, type FoundToken } from '@teal/accounts';
import { API_PREFIX, type Route, routes } from '@teal/contracts';
import { type Database, TealError } from '@teal/platform';
import { requireIdentity, setIdentity, STATE } from '@teal/service';
import type { FastifyRequest } from 'fastify';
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

const REFUSALS: Record<Exclude<FoundToken['state'], 'active'>, string> = {
  expired: 'This API token has expired.',
  'lacks-second-factor':
    "This API token was made without the second factor that its owner's team requires. Sign in with one, and make a new token.",
};

@Injectable()
export class Authenticator {
  private readonly tokens = together((tokens) => findTokens(this.state, tokens));

  constructor(
    @Inject(STATE) private readonly state: Database,
    @Inject(SessionCookie) private readonly cookie: SessionCookie,
  ) {}

  /** Runs before the body is read, so a stranger cannot make Teal parse a large one on a closed route. */
  async identify(request: FastifyRequest): Promise<void> {
    // Other schemes belong to a proxy in front of Teal.
    const bearer = /^Bearer\s+(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
    const found = await (bearer === undefined ? this.cookie.find(request) : this.token(bearer));
    const waits = found && 'awaits' in found && found.awaits !== null;
    if (found && !waits)
      setIdentity(request, { user: found.user, credential: found.credential, address: request.ip });
    else if (isPublic(request)) return;
    else if (waits)
      throw new TealError('unauthenticated', 'This sign-in needs a second factor to be complete.');
    else requireIdentity(request);
  }

  private async token(bearer: string): Promise<FoundToken> {
    const found = await this.tokens.load(bearer);
    if (!found) throw new TealError('unauthenticated', 'This API token is wrong or has been revoked.');
    if (found.state !== 'active') throw new TealError('unauthenticated', REFUSALS[found.state]);
    return found;
  }
}
