import { Inject, Injectable } from '@nestjs/common';
import {
  type Credential,
  type FoundSession,
  type Holder,
  preferencesOf,
  type SignInMethod,
} from '@teal/accounts';
import type { Session } from '@teal/contracts';
import { t, translate } from '@teal/i18n';
import { type Database, TealError } from '@teal/platform';
import { DEPLOYMENT, type Deployment, type HostApp, SIGN_IN, STATE } from '@teal/service';
import { ConfigError, errorAt, type SignInConfig, Site } from '@teal/site';

const DEFAULT_SESSION_HOURS = 14 * 24;

/** What the configuration says about getting in. */
@Injectable()
export class SignInPolicy {
  readonly offers: Session['offers'];
  readonly sessionSeconds: number;
  private readonly base: string | undefined;
  private readonly host: HostApp | undefined;

  constructor(
    @Inject(SIGN_IN) { publicUrl, signIn = {}, mail }: SignInConfig,
    @Inject(DEPLOYMENT) { basePath, host }: Deployment,
    @Inject(Site) private readonly site: Site,
    @Inject(STATE) private readonly state: Database,
  ) {
    this.host = host;
    const { password = !host?.users, openId, sessionHours = DEFAULT_SESSION_HOURS } = signIn;
    this.sessionSeconds = sessionHours * 3600;
    this.offers = {
      password,
      mail: mail !== undefined,
      openId: openId ? (openId.label ?? new URL(openId.issuer).host) : null,
      fields:
        signIn.fields &&
        Object.entries(signIn.fields).map(([name, { label, type = 'text' }]) => ({ name, label, type })),
    };
    if (publicUrl === undefined) return;
    const { origin, pathname } = new URL(publicUrl);
    this.base = origin + basePath;
    if (pathname.replace(/\/+$/, '') !== basePath) {
      // eslint-disable-next-line teal/translated -- it stops the start
      const message = `Its path is not the one that Teal serves under; give "${this.base}", or change --base-path.`;
      throw new ConfigError([errorAt('publicUrl', 'sign-in.base-path', message)]);
    }
  }

  allows(method: SignInMethod): boolean {
    if (method === 'password') return this.offers.password;
    return method === 'setup' || this.offers.openId !== null;
  }

  requirePasswords(): void {
    if (!this.offers.password)
      throw new TealError(
        'forbidden',
        this.offers.openId === null
          ? t`Passwords are turned off here. Sign in with the app that this portal is part of.`
          : t`Passwords are turned off here. Sign in with ${translate(this.offers.openId)}.`,
      );
  }

  /** The address of a page, from the configuration alone: a request's `Host` is whatever its sender likes. */
  link(path: string): string {
    if (this.base === undefined) throw new Error('The checks let mail or OpenID through without publicUrl.');
    return this.base + path;
  }

  async describe(
    found?: { user: Holder; credential: Credential; awaits?: FoundSession['awaits'] },
    refusal: string | null = null,
  ): Promise<Session> {
    const users = this.host?.users;
    const signIn = users ? { url: users.signInUrl, signOutUrl: users.signOutUrl ?? null, refusal } : null;
    const awaits = found?.awaits ?? null;
    const { user, credential } = found && !awaits ? found : {};
    const preferences = user && (await preferencesOf(this.state, user.id));
    const { openId, fields } = this.offers;
    return {
      user: user
        ? { id: user.id, username: user.username, name: user.name, superuser: user.superuser }
        : null,
      siteHeader: translate(this.site.header),
      readOnly: this.site.readOnly,
      needsSetup: false,
      awaits,
      signedInAt: credential?.kind === 'session' ? credential.startedAt : null,
      offers: {
        ...this.offers,
        openId: translate(openId),
        fields: fields?.map((field) => ({ ...field, label: translate(field.label) })),
      },
      ...((preferences?.language ?? preferences?.timeZone) && { preferences }),
      ...(this.host && { host: { signIn } }),
    };
  }
}
