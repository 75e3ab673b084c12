import { Controller, Inject } from '@nestjs/common';
import {
  admit,
  authorOf,
  connectIdentity,
  NotAdmitted,
  type OpenIdPerson,
  recordFailedSignIn,
} from '@teal/accounts';
import type { OpenIdOptions } from '@teal/admin';
import { t } from '@teal/i18n';
import { type Database, type Log, Signer, TealError } from '@teal/platform';
import {
  type Answer,
  type Call,
  Handles,
  LOG,
  requireIdentity,
  requireRecent,
  SIGN_IN,
  STATE,
} from '@teal/service';
import type { SignInConfig } from '@teal/site';
import { Cookies, type Exchange } from '../cookies.js';
import { SessionCookie } from '../session-cookie.js';
import { SignInPolicy } from '../sign-in-policy.js';
import { Throttle } from '../throttle.js';
import type { Challenge, Provider } from './provider.js';
import { readClaims } from './read-claims.js';

const PURPOSE = 'openid flow';
const FLOW_SECONDS = 15 * 60;

/** A sign-in under way. It lives in a signed cookie, so it is tied to one browser and to no replica. */
interface Flow extends Challenge {
  /** The session whose account is to get the identity. */
  readonly connects?: string;
}

/** Each flow has a cookie of its own, so that two tabs can sign in at once. */
const cookieFor = (state: string): string => `openid_${state.slice(0, 8)}`;

@Controller()
export class OpenIdController {
  private loaded: Provider | undefined;

  constructor(
    @Inject(STATE) private readonly state: Database,
    @Inject(Signer) private readonly signer: Signer,
    @Inject(SIGN_IN) private readonly config: SignInConfig,
    @Inject(LOG) private readonly log: Log,
    @Inject(Cookies) private readonly cookies: Cookies,
    @Inject(SessionCookie) private readonly session: SessionCookie,
    @Inject(SignInPolicy) private readonly policy: SignInPolicy,
    @Inject(Throttle) private readonly throttle: Throttle,
  ) {}

  @Handles('beginOpenId')
  async begin(call: Call<'beginOpenId'>): Answer<'beginOpenId'> {
    const { body, request } = call;
    const provider = await this.provider();
    const home = this.policy.link('/');
    if (request.headers.origin !== undefined && request.headers.origin !== new URL(home).origin)
      throw new TealError('conflict', t`The provider sends people back to ${home}, so sign in there.`);
    const credential = body.connect ? requireIdentity(request).credential : undefined;
    if (credential) requireRecent(credential);

    const { url, challenge } = await provider.begin(!credential && this.session.of(request) !== undefined);
    const flow: Flow = { ...challenge, connects: credential?.id };
    this.cookies.set(
      call,
      cookieFor(flow.state),
      this.signer.sign(PURPOSE, flow, FLOW_SECONDS * 1000),
      FLOW_SECONDS,
    );
    return { url };
  }

  @Handles('finishOpenId')
  async finish(call: Call<'finishOpenId'>): Answer<'finishOpenId'> {
    const provider = await this.provider();
    const answer = new URLSearchParams(call.body.query);
    const flow = this.takeFlow(call, answer.get('state') ?? '');
    const address = call.request.ip;
    const limits = [{ of: ['openid', 'from', address], most: 100, minutes: 15 }];
    let subject: string | undefined;
    return this.throttle.guess({ limits, refusal: t`Too many failed sign-ins.` }, async () => {
      try {
        const person = readClaims(await provider.finish(answer, flow), this.options);
        subject = person.subject;
        if (flow.connects !== undefined) return await this.connect(call, flow.connects, person);
        const { id } = await admit(this.state, person, this.options.newAccounts, address);
        const { secondFactor } = person;
        return this.policy.describe(await this.session.start(call, id, { method: 'openid', secondFactor }));
      } catch (error) {
        if (!(error instanceof TealError)) throw error;
        const { account, reason = error.message } = error instanceof NotAdmitted ? error : {};
        await recordFailedSignIn(this.state, account, address, { method: 'openid', reason, subject });
        throw error;
      }
    });
  }

  private get options(): OpenIdOptions {
    const options = this.config.signIn?.openId;
    if (!options) throw new TealError('conflict', t`This portal has no OpenID provider.`);
    return options;
  }

  private async provider(): Promise<Provider> {
    const { options } = this;
    const { Provider } = await import('./provider.js');
    return (this.loaded ??= new Provider(options, this.policy.link('/sign-in/openid'), this.log));
  }

  private takeFlow(exchange: Exchange, state: string): Flow {
    const name = cookieFor(state);
    const flow = this.signer.verify(PURPOSE, this.cookies.get(exchange.request, name) ?? '') as
      Flow | undefined;
    if (flow?.state !== state)
      throw new TealError(
        'forbidden',
        t`This sign-in began in another browser, or took too long. Start again.`,
      );
    this.cookies.clear(exchange, name);
    return flow;
  }

  private async connect(
    { request }: Exchange,
    sessionId: string,
    person: OpenIdPerson,
  ): Answer<'finishOpenId'> {
    const found = this.session.require(request);
    if (found.credential.id !== sessionId || found.awaits !== null)
      throw new TealError(
        'forbidden',
        t`You are no longer signed in as you were when this began. Start again.`,
      );
    await connectIdentity(this.state, authorOf(found.user, request.ip), found.user, person);
    // A team that came with the identity may want a second factor.
    return this.policy.describe(await this.session.find(request));
  }
}
