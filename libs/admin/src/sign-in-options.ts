import type { AdminUser } from './request.js';

/** What the provider says about a person: the ID token's claims over those of its UserInfo endpoint. */
export type OpenIdClaims = Readonly<Record<string, unknown>>;

export interface OpenIdOptions {
  /**
   * The provider's issuer, from which Teal discovers the rest. It must be HTTPS, unless it is on this machine.
   * @example issuer: 'https://login.example.com/realms/staff'
   */
  readonly issuer: string;
  /**
   * Teal's name at the provider, whose redirect address is `publicUrl` and `/sign-in/openid`.
   * @example clientId: 'teal'
   */
  readonly clientId: string;
  /**
   * Leave it out for a public client.
   * @example clientSecret: process.env.OPENID_SECRET
   */
  readonly clientSecret?: string;
  /**
   * Completes "Sign in with …". Default: the issuer's host.
   * @example label: 'Okta'
   */
  readonly label?: string;
  /**
   * What to ask for besides `openid`. Default: `profile` and `email`.
   * @example scopes: ['profile', 'email', 'groups']
   */
  readonly scopes?: readonly string[];
  /**
   * The claim that lists a person's groups, or a function that finds them. Default: `groups`.
   * @example groups: 'roles'
   */
  readonly groups?: string | ((claims: OpenIdClaims) => readonly string[]);
  /**
   * The claim that names a new account. Name only one that people cannot choose for themselves. Default: the verified
   * email address, or else a name made from the subject.
   * @example usernameClaim: 'preferred_username'
   */
  readonly usernameClaim?: string;
  /**
   * Who gets an account at their first sign-in. Default: `in-team`, those with a group that a team lists.
   * @example newAccounts: 'nobody'
   */
  readonly newAccounts?: 'in-team' | 'anyone' | 'nobody';
  /**
   * Whether the provider has checked a second factor, so that Teal need not ask for its own.
   * @example hasSecondFactor: ({ amr }) => Array.isArray(amr) && amr.includes('mfa')
   */
  readonly hasSecondFactor?: (claims: OpenIdClaims) => boolean;
}

/** Something that the sign-in form asks for besides the name and the password. */
export interface SignInField {
  readonly label: string;
  /** Default: `text`. */
  readonly type?: 'text' | 'password' | 'checkbox';
}

/** A sign-in with the right password. */
export interface SignInAttempt {
  readonly user: AdminUser;
  /** Each of `signIn.fields`: its text, or for a checkbox whether it is ticked. */
  readonly fields: Readonly<Record<string, string | boolean>>;
  /** The client's IP address. */
  readonly address: string;
}

export interface SignInOptions {
  /**
   * With `false`, people sign in only through `openId`.
   * @example password: false
   */
  readonly password?: boolean;
  /**
   * An OpenID Connect provider. It needs `publicUrl`.
   * @example openId: { issuer: 'https://login.example.com', clientId: 'teal' }
   */
  readonly openId?: OpenIdOptions;
  /**
   * How long a sign-in lasts. Default: 336, which is 14 days.
   * @example sessionHours: 12
   */
  readonly sessionHours?: number;
  /**
   * More fields in the password form of every site, for `validate` to judge.
   * @example fields: { terms: { label: 'I accept the terms of use', type: 'checkbox' } }
   */
  readonly fields?: Readonly<Record<string, SignInField>>;
  /**
   * Asked once the password is right, on every site. A message refuses the sign-in, and counts as a wrong guess.
   * @example validate: ({ fields }) => (fields.terms ? undefined : 'Accept the terms of use to sign in.')
   */
  readonly validate?: (attempt: SignInAttempt) => string | undefined | Promise<string | undefined>;
}

export interface MailOptions {
  /**
   * The SMTP server. It must offer TLS, unless it is on this machine or the address ends in `?requireTLS=false`.
   * @example url: 'smtps://teal:secret@mail.example.com'
   */
  readonly url: string;
  /**
   * The sender of Teal's messages.
   * @example from: 'Teal <teal@example.com>'
   */
  readonly from: string;
}
