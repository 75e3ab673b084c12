import { Controller, Inject } from '@nestjs/common';
import { changeOwnPassword, offerReset, resetPassword } from '@teal/accounts';
import { t } from '@teal/i18n';
import { type Database, FieldErrors, Signer } from '@teal/platform';
import { type Answer, type Call, Handles, STATE } from '@teal/service';
import { Mailer } from './mail/mailer.js';
import { resetLetter } from './mail/letters.js';
import { PasswordCheck } from './password-check.js';
import { SessionCookie } from './session-cookie.js';
import { SignInPolicy } from './sign-in-policy.js';
import { Throttle } from './throttle.js';

@Controller()
export class PasswordController {
  constructor(
    @Inject(STATE) private readonly state: Database,
    @Inject(Signer) private readonly signer: Signer,
    @Inject(SessionCookie) private readonly cookie: SessionCookie,
    @Inject(PasswordCheck) private readonly passwords: PasswordCheck,
    @Inject(SignInPolicy) private readonly policy: SignInPolicy,
    @Inject(Throttle) private readonly throttle: Throttle,
    @Inject(Mailer) private readonly mailer: Mailer,
  ) {}

  @Handles('changePassword')
  async change(call: Call<'changePassword'>): Answer<'changePassword'> {
    const { body, access, author, request } = call;
    const account = await this.passwords.accountWith(access.actor.username, body.currentPassword, request.ip);
    if (!account) throw FieldErrors.of(['currentPassword'], t`This is not your current password.`);
    const renewed = await changeOwnPassword(
      this.state,
      author,
      account,
      body.password,
      this.cookie.of(request),
    );
    if (renewed) this.cookie.send(call, renewed);
  }

  /** The answer comes before the address is even looked up, so neither it nor its time tells who has an account. */
  @Handles('requestPasswordReset')
  async requestReset({ body, request }: Call<'requestPasswordReset'>): Answer<'requestPasswordReset'> {
    this.policy.requirePasswords();
    this.mailer.require();
    const address = request.ip;
    await this.throttle.count({
      refusal: t`Too many requests for a link.`,
      limits: [
        { of: ['reset', 'from', address], most: 20, minutes: 60 },
        { of: ['reset', 'for', body.email.toLowerCase()], most: 3, minutes: 60 },
      ],
    });
    this.mailer.sendLater(async () => {
      const offer = await offerReset(this.state, this.signer, body.email, address);
      return offer && resetLetter(offer.account, this.policy.link(`/reset-password#token=${offer.token}`));
    });
  }

  @Handles('resetPassword')
  async reset({ body, request }: Call<'resetPassword'>): Answer<'resetPassword'> {
    this.policy.requirePasswords();
    const { username } = await resetPassword(this.state, this.signer, body, request.ip);
    await this.passwords.forgive(username, request.ip);
  }
}
