import { Controller, Inject } from '@nestjs/common';
import {
  type FoundSession,
  needsSecondFactor,
  recordFailedSignIn,
  removeSecondFactor,
  SecondFactors,
  totpDigits,
} from '@teal/accounts';
import { t } from '@teal/i18n';
import { type Database, FieldErrors, Signer, TealError } from '@teal/platform';
import { type Answer, type Call, Handles, requireRecent, STATE } from '@teal/service';
import { Site } from '@teal/site';
import type { FastifyRequest } from 'fastify';
import { SessionCookie } from './session-cookie.js';
import { SignInPolicy } from './sign-in-policy.js';
import { type Limit, Throttle } from './throttle.js';

/** Recovery codes are counted apart, so they still work after someone has used up the guesses at the app's code. */
function limitsFor(accountId: string, code: string): Limit[] {
  if (totpDigits(code) === undefined) return [{ of: ['recovery', 'code', accountId], most: 10, minutes: 15 }];
  return [
    { of: ['app', 'code', accountId], most: 5, minutes: 15, clears: true },
    { of: ['app', 'day', accountId], most: 20, minutes: 24 * 60 },
  ];
}

@Controller()
export class SecondFactorController {
  private readonly factors: SecondFactors;

  constructor(
    @Inject(STATE) private readonly state: Database,
    @Inject(Signer) signer: Signer,
    @Inject(Site) private readonly site: Site,
    @Inject(SessionCookie) private readonly cookie: SessionCookie,
    @Inject(SignInPolicy) private readonly policy: SignInPolicy,
    @Inject(Throttle) private readonly throttle: Throttle,
  ) {
    this.factors = new SecondFactors(state, signer);
  }

  @Handles('passSecondFactor')
  async pass(call: Call<'passSecondFactor'>): Answer<'passSecondFactor'> {
    const { body, request } = call;
    const found = this.cookie.require(request);
    if (found.awaits !== 'code') throw new TealError('conflict', t`This sign-in is not waiting for a code.`);
    const fail = (reason: string): Promise<void> =>
      recordFailedSignIn(this.state, found.user, request.ip, { method: found.method, reason });
    const renewed = await this.throttle.guess(
      {
        limits: limitsFor(found.user.id, body.code),
        refusal: t`Too many wrong codes.`,
        onLimit: () => fail('too many codes'),
      },
      () => this.factors.pass(found, body.code, request.ip),
    );
    if (!renewed) {
      await fail('wrong second factor');
      throw FieldErrors.of(['code'], t`This code is wrong, or has been used already.`);
    }
    this.cookie.send(call, renewed);
    return this.policy.describe(renewed);
  }

  @Handles('beginEnrolment')
  begin({ request }: Call<'beginEnrolment'>): Answer<'beginEnrolment'> {
    const found = this.enrolling(request);
    requireRecent(found.credential);
    return Promise.resolve(this.factors.begin(found, this.site.header));
  }

  @Handles('finishEnrolment')
  async finish(call: Call<'finishEnrolment'>): Answer<'finishEnrolment'> {
    const { body, request } = call;
    const { renewed, recoveryCodes } = await this.factors.enrol(this.enrolling(request), body, request.ip);
    this.cookie.send(call, renewed);
    return { recoveryCodes, session: await this.policy.describe(renewed) };
  }

  @Handles('renewRecoveryCodes')
  async renewCodes({ access, author }: Call<'renewRecoveryCodes'>): Answer<'renewRecoveryCodes'> {
    return { recoveryCodes: await this.factors.renewRecoveryCodes(author, access.actor) };
  }

  @Handles('removeSecondFactor')
  async remove({ access, author, credential }: Call<'removeSecondFactor'>): Answer<'removeSecondFactor'> {
    if (await needsSecondFactor(this.state, access.actor.id))
      throw new TealError(
        'forbidden',
        t`A team of yours requires a second factor. You can move it to another app.`,
      );
    await this.state.write((session) => removeSecondFactor(session, author, access.actor, credential.id));
  }

  /** A password alone may set up a first factor, but never replace one. */
  private enrolling(request: FastifyRequest): FoundSession {
    const found = this.cookie.require(request);
    if (found.awaits === 'code') throw new TealError('forbidden', t`Give your present second factor first.`);
    return found;
  }
}
