import { Controller, Inject } from '@nestjs/common';
import {
  type Account,
  accountById,
  endSessions,
  lockAccounts,
  noteKeyholder,
  removeSecondFactor,
  requireCovers,
  revokeTokens,
  setEmail,
  setIdentity,
  signInMethods,
} from '@teal/accounts';
import { t } from '@teal/i18n';
import { type Database, FieldErrors, type Session, TealError } from '@teal/platform';
import { type Answer, type Call, Handles, requireRecent, SIGN_IN, STATE } from '@teal/service';
import type { SignInConfig } from '@teal/site';

type PersonCall = Pick<Call<'getPersonMethods'>, 'access' | 'params'>;

/** How someone else signs in. Each of these is a way to become them, so it takes holding all that they do. */
@Controller()
export class PersonSignInController {
  private readonly issuer: string | undefined;

  constructor(
    @Inject(STATE) private readonly state: Database,
    @Inject(SIGN_IN) config: SignInConfig,
  ) {
    this.issuer = config.signIn?.openId?.issuer;
  }

  @Handles('getPersonMethods')
  get({ params }: PersonCall): Answer<'getPersonMethods'> {
    return signInMethods(this.state, params.id, this.issuer);
  }

  @Handles('changePersonMethods')
  async change(call: Call<'changePersonMethods'>): Answer<'changePersonMethods'> {
    const { access, author, credential, params, body } = call;
    const { email, openIdSubject } = body;
    if (params.id === access.actor.id) requireRecent(credential);
    // The identity brings its groups' teams to the account, and those may be any.
    if (openIdSubject && !access.actor.superuser)
      throw new TealError(
        'forbidden',
        t`Only a superuser may connect an account to an identity at the provider.`,
      );
    await this.manage(call, async (session, account) => {
      const before = await signInMethods(session, account.id, this.issuer);
      if (email !== undefined) await setEmail(session, author, account, email);
      if (openIdSubject !== undefined) {
        if (!this.issuer) throw FieldErrors.of(['openIdSubject'], t`This portal has no OpenID provider.`);
        await setIdentity(session, author, account, this.issuer, openIdSubject);
      }
      if ((email && email !== before.email) || (openIdSubject && openIdSubject !== before.openIdSubject))
        await noteKeyholder(session, account.id, author.id);
    });
    return this.get(call);
  }

  @Handles('resetPersonSecondFactor')
  resetSecondFactor(call: Call<'resetPersonSecondFactor'>): Answer<'resetPersonSecondFactor'> {
    const { access, author } = call;
    return this.manage(call, async (session, account) => {
      if (account.id === access.actor.id)
        throw new TealError('forbidden', t`Change your own second factor under Security, in your account.`);
      await removeSecondFactor(session, author, account);
      await noteKeyholder(session, account.id, author.id);
    });
  }

  @Handles('endPersonSessions')
  endSessions(call: Call<'endPersonSessions'>): Answer<'endPersonSessions'> {
    return this.manage(call, (session, account) => endSessions(session, call.author, account));
  }

  @Handles('revokePersonTokens')
  revokeTokens(call: Call<'revokePersonTokens'>): Answer<'revokePersonTokens'> {
    return this.manage(call, (session, { id }) => revokeTokens(session, call.author, id));
  }

  private manage(
    { access, params }: PersonCall,
    work: (session: Session, account: Account) => Promise<unknown>,
  ): Promise<void> {
    return this.state.write(async (session) => {
      await lockAccounts(session);
      await requireCovers(session, access.actor, params.id);
      await work(session, await accountById(session, params.id));
    });
  }
}
