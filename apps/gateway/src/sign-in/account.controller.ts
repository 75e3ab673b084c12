import { Controller, Inject } from '@nestjs/common';
import { confirmEmail, emailToken, signInMethods } from '@teal/accounts';
import { t } from '@teal/i18n';
import { type Database, Signer } from '@teal/platform';
import { type Answer, type Call, Handles, SIGN_IN, STATE } from '@teal/service';
import type { SignInConfig } from '@teal/site';
import { confirmationLetter, movedLetter } from './mail/letters.js';
import { Mailer } from './mail/mailer.js';
import { SignInPolicy } from './sign-in-policy.js';
import { Throttle } from './throttle.js';

@Controller()
export class AccountController {
  constructor(
    @Inject(STATE) private readonly state: Database,
    @Inject(Signer) private readonly signer: Signer,
    @Inject(SIGN_IN) private readonly config: SignInConfig,
    @Inject(SignInPolicy) private readonly policy: SignInPolicy,
    @Inject(Throttle) private readonly throttle: Throttle,
    @Inject(Mailer) private readonly mailer: Mailer,
  ) {}

  @Handles('getOwnMethods')
  methods({ access }: Pick<Call<'getOwnMethods'>, 'access'>): Answer<'getOwnMethods'> {
    return signInMethods(this.state, access.actor.id, this.config.signIn?.openId?.issuer);
  }

  @Handles('requestEmailChange')
  async requestChange({ access, body }: Call<'requestEmailChange'>): Answer<'requestEmailChange'> {
    this.mailer.require();
    const { actor } = access;
    await this.throttle.count({
      refusal: t`Too many requests for a link.`,
      limits: [{ of: ['email', 'by', actor.id], most: 5, minutes: 60 }],
    });
    const token = await emailToken(this.state, this.signer, actor, body.email);
    await this.mailer.send(
      confirmationLetter(actor, body.email, this.policy.link(`/account/email?token=${token}`)),
    );
  }

  @Handles('confirmEmail')
  async confirm({ access, author, body }: Call<'confirmEmail'>): Answer<'confirmEmail'> {
    const { former, email } = await confirmEmail(this.state, this.signer, author, access.actor, body.token);
    if (former !== null && former !== email)
      this.mailer.sendLater(() => Promise.resolve(movedLetter(access.actor, former, email)));
    return this.methods({ access });
  }
}
