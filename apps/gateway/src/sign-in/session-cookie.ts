import { Inject, Injectable } from '@nestjs/common';
import {
  authorOf,
  endSessions,
  findSessions,
  forgetSession,
  type FoundSession,
  type IssuedSession,
  type NewSession,
  sessionEnded,
  startSession,
} from '@teal/accounts';
import type { Database } from '@teal/platform';
import { STATE, type Visit } from '@teal/service';
import type { FastifyRequest } from 'fastify';
import { Cookies, type Exchange } from './cookies.js';
import { SignInPolicy } from './sign-in-policy.js';
import { together } from './together.js';

const NAME = 'session';

@Injectable()
export class SessionCookie {
  private readonly sessions = together((tokens) => findSessions(this.state, tokens));
  private readonly found = new WeakMap<Visit, FoundSession>();

  constructor(
    @Inject(STATE) private readonly state: Database,
    @Inject(Cookies) private readonly cookies: Cookies,
    @Inject(SignInPolicy) private readonly policy: SignInPolicy,
  ) {}

  /** Looks the cookie up, once, as the request arrives. A way in that has been turned off takes its sessions along. */
  async find(request: Visit): Promise<FoundSession | undefined> {
    const token = this.cookies.get(request, NAME);
    const found = token ? await this.sessions.load(token) : undefined;
    if (!found || !this.policy.allows(found.method)) return undefined;
    this.found.set(request, found);
    return found;
  }

  /** The request's session, which may still await its second factor. */
  of(request: FastifyRequest): FoundSession | undefined {
    return this.found.get(request);
  }

  require(request: FastifyRequest): FoundSession {
    const found = this.of(request);
    if (!found) throw sessionEnded();
    return found;
  }

  /** Always a new session, so that a token planted before signing in is worth nothing. */
  async start(
    exchange: Exchange,
    accountId: string,
    proof: Pick<NewSession, 'method' | 'secondFactor' | 'passwordHash'>,
  ): Promise<IssuedSession> {
    const { request } = exchange;
    const client = { address: request.ip, userAgent: request.headers['user-agent'] };
    const seconds = this.policy.sessionSeconds;
    const started = await startSession(this.state, accountId, { ...proof, ...client, seconds });
    const former = this.cookies.get(request, NAME);
    if (former) await forgetSession(this.state, former);
    this.send(exchange, started);
    return started;
  }

  send(exchange: Exchange, { token }: IssuedSession): void {
    this.cookies.set(exchange, NAME, token, this.policy.sessionSeconds);
  }

  async end(exchange: Exchange): Promise<void> {
    const { request } = exchange;
    const [found, token] = [this.of(request), this.cookies.get(request, NAME)];
    if (found) {
      const { user, credential } = found;
      await this.state.write((session) =>
        endSessions(session, authorOf(user, request.ip), user, { only: credential.id }),
      );
    } else if (token) await forgetSession(this.state, token);
    this.cookies.clear(exchange, NAME);
  }
}
