import { Controller, Inject } from '@nestjs/common';
import { createFirstUser, endSessions, hasAccounts, listSessions } from '@teal/accounts';
import { t } from '@teal/i18n';
import { type Database, FieldErrors, Signer, TealError } from '@teal/platform';
import { type Answer, type Call, Handles, identityOf, STATE } from '@teal/service';
import { HostUsers } from './host-users.js';
import { PasswordCheck } from './password-check.js';
import { SessionCookie } from './session-cookie.js';
import { SignInCheck } from './sign-in-check.js';
import { SignInPolicy } from './sign-in-policy.js';

@Controller()
export class SessionController {
  constructor(
    @Inject(STATE) private readonly state: Database,
    @Inject(Signer) private readonly signer: Signer,
    @Inject(SessionCookie) private readonly cookie: SessionCookie,
    @Inject(PasswordCheck) private readonly passwords: PasswordCheck,
    @Inject(SignInPolicy) private readonly policy: SignInPolicy,
    @Inject(SignInCheck) private readonly check: SignInCheck,
    @Inject(HostUsers) private readonly host: HostUsers,
  ) {}

  @Handles('getSession')
  async current({ request }: Call<'getSession'>): Answer<'getSession'> {
    const found = identityOf(request) ?? this.cookie.of(request);
    if (this.host.signsIn) return this.policy.describe(found, this.host.refusalOf(request));
    return { ...(await this.policy.describe(found)), needsSetup: !found && !(await hasAccounts(this.state)) };
  }

  @Handles('signIn')
  async signIn(call: Call<'signIn'>): Answer<'signIn'> {
    const { body, request } = call;
    const fields = this.check.read(body.fields);
    const account = await this.passwords.accountWith(body.username, body.password, request.ip, (found) =>
      this.check.refusal(found, fields, request.ip),
    );
    if (!account) throw new TealError('unauthenticated', t`The user name or password is wrong.`);
    const { id, passwordHash } = account;
    return this.policy.describe(await this.cookie.start(call, id, { method: 'password', passwordHash }));
  }

  @Handles('signOut')
  signOut(call: Call<'signOut'>): Answer<'signOut'> {
    return this.host.signsIn ? this.host.signOut(call) : this.cookie.end(call);
  }

  @Handles('setUp')
  async setUp(call: Call<'setUp'>): Answer<'setUp'> {
    const { body, request } = call;
    if (this.host.signsIn) this.policy.requirePasswords();
    if (body.password === undefined && this.policy.offers.password)
      throw FieldErrors.of(['password'], t`This field is required.`);
    const account = await createFirstUser(this.state, this.signer, body, request.ip);
    return this.policy.describe(await this.cookie.start(call, account.id, { method: 'setup' }));
  }

  @Handles('listSessions')
  async list({ access, credential }: Call<'listSessions'>): Answer<'listSessions'> {
    const sessions = (await listSessions(this.state, access.actor.id)).filter(({ method }) =>
      this.policy.allows(method),
    );
    return { sessions: sessions.map((each) => ({ ...each, current: each.id === credential.id })) };
  }

  @Handles('endSession')
  async end({ access, author, params }: Call<'endSession'>): Answer<'endSession'> {
    const ended = await this.state.write((session) =>
      endSessions(session, author, access.actor, { only: params.id }),
    );
    if (ended === 0) throw new TealError('not-found', t`You have no such session.`);
  }

  @Handles('endOtherSessions')
  async endOthers({ access, author, credential }: Call<'endOtherSessions'>): Answer<'endOtherSessions'> {
    await this.state.write((session) =>
      endSessions(session, author, access.actor, { except: credential.id }),
    );
  }
}
