import { Controller, Inject } from '@nestjs/common';
import {
  type Account,
  accountByName,
  changeAccount,
  createFirstUser,
  hasAccounts,
  type Holder,
  normalUsername,
  verifyPassword,
} from '@teal/accounts';
import type { Session } from '@teal/contracts';
import { type Database, FieldErrors, Signer, TealError } from '@teal/platform';
import { type Answer, type Call, Handles, identityOf, STATE } from '@teal/service';
import { Site } from '@teal/site';
import { SessionCookie } from './session-cookie.js';
import { SignInThrottle } from './sign-in-throttle.js';

@Controller()
export class SessionController {
  constructor(
    @Inject(Site) private readonly site: Site,
    @Inject(STATE) private readonly state: Database,
    @Inject(Signer) private readonly signer: Signer,
    @Inject(SessionCookie) private readonly cookie: SessionCookie,
    @Inject(SignInThrottle) private readonly throttle: SignInThrottle,
  ) {}

  @Handles('getSession')
  current({ request }: Call<'getSession'>): Answer<'getSession'> {
    return this.describe(identityOf(request)?.user);
  }

  @Handles('signIn')
  async signIn({ body, request, reply }: Call<'signIn'>): Answer<'signIn'> {
    const account = await this.accountWith(body.username, body.password, request.ip);
    if (!account) throw new TealError('unauthenticated', 'The user name or password is wrong.');
    await this.cookie.start(request, reply, account.id);
    return this.describe(account);
  }

  @Handles('signOut')
  signOut({ request, reply }: Call<'signOut'>): Answer<'signOut'> {
    return this.cookie.end(request, reply);
  }

  @Handles('setUp')
  async setUp({ body, request, reply }: Call<'setUp'>): Answer<'setUp'> {
    const account = await createFirstUser(this.state, this.signer, body, request.ip);
    await this.cookie.start(request, reply, account.id);
    return this.describe(account);
  }

  @Handles('changePassword')
  async changePassword({
    body,
    access,
    author,
    request,
    reply,
  }: Call<'changePassword'>): Answer<'changePassword'> {
    const account = await this.accountWith(access.actor.username, body.currentPassword, request.ip);
    if (!account) throw FieldErrors.of(['currentPassword'], 'This is not your current password.');
    await changeAccount(this.state, author, account.id, { password: body.password });
    if (this.cookie.token(request)) await this.cookie.start(request, reply, account.id);
  }

  private async accountWith(
    username: string,
    password: string,
    address: string,
  ): Promise<Account | undefined> {
    const account = await accountByName(this.state, username);
    const name = (account?.username ?? normalUsername(username)).toLowerCase();
    const isRight = async (): Promise<boolean> =>
      (await verifyPassword(account?.passwordHash, password)) && account?.active === true;
    return (await this.throttle.attempt(name, address, isRight)) ? account : undefined;
  }

  private async describe(holder: Holder | undefined): Promise<Session> {
    return {
      user: holder
        ? { id: holder.id, username: holder.username, name: holder.name, superuser: holder.superuser }
        : null,
      siteHeader: this.site.header,
      readOnly: this.site.readOnly,
      needsSetup: !holder && !(await hasAccounts(this.state)),
    };
  }
}
