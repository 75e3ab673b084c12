import { Inject, Injectable } from '@nestjs/common';
import { type Holder, sessionHolders, tokenHolders } from '@teal/accounts';
import { API_PREFIX, type Route, routes } from '@teal/contracts';
import { type Database, TealError } from '@teal/platform';
import { requireIdentity, setIdentity, STATE } from '@teal/service';
import DataLoader from 'dataloader';
import type { FastifyRequest } from 'fastify';
import { SessionCookie } from './session-cookie.js';

const PUBLIC_PATHS = new Set(
  Object.values<Route>(routes).flatMap(({ needs, path }) => (needs === 'nothing' ? API_PREFIX + path : [])),
);

/** Requests that arrive in the same turn share one statement. Nothing is kept, so a revocation holds at once. */
const TOGETHER = { cache: false, batchScheduleFn: setImmediate };

@Injectable()
export class Authenticator {
  private readonly sessions = new DataLoader<string, Holder | undefined>(
    (tokens) => sessionHolders(this.state, tokens),
    TOGETHER,
  );
  private readonly apiTokens = new DataLoader<string, Holder | undefined>(
    (tokens) => tokenHolders(this.state, tokens),
    TOGETHER,
  );

  constructor(
    @Inject(STATE) private readonly state: Database,
    @Inject(SessionCookie) private readonly cookie: SessionCookie,
  ) {}

  /** Runs before the body is read, so a stranger cannot make Teal parse a large one on a closed route. */
  async identify(request: FastifyRequest): Promise<void> {
    const user = await this.holder(request);
    if (user) setIdentity(request, { user, address: request.ip });
    else if (!PUBLIC_PATHS.has(request.routeOptions.url ?? '')) requireIdentity(request);
  }

  private async holder(request: FastifyRequest): Promise<Holder | undefined> {
    // Other schemes belong to a proxy in front of Teal.
    const bearer = /^Bearer\s+(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
    if (bearer === undefined) {
      const token = this.cookie.token(request);
      return token ? this.sessions.load(token) : undefined;
    }
    const holder = await this.apiTokens.load(bearer);
    if (!holder) throw new TealError('unauthenticated', 'This API token is wrong or has been revoked.');
    return holder;
  }
}
