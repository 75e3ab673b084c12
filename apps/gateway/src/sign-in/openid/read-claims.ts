import type { OpenIdPerson } from '@teal/accounts';
import type { OpenIdClaims, OpenIdOptions } from '@teal/admin';
import { emailAddress, openIdSubject } from '@teal/contracts';
import { t } from '@teal/i18n';
import { TealError } from '@teal/platform';

/** Claims that belong together. One source's `email_verified` says nothing about the other's `email`. */
export interface ClaimSources {
  readonly idToken: OpenIdClaims;
  readonly userInfo: OpenIdClaims;
}

const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

function verifiedEmail({ email, email_verified: verified }: OpenIdClaims): string | undefined {
  // Amazon Cognito sends the flag as text.
  return verified === true || verified === 'true' ? emailAddress.safeParse(email).data : undefined;
}

function groupsOf(claims: OpenIdClaims, option: OpenIdOptions['groups'] = 'groups'): string[] {
  const given: unknown = typeof option === 'function' ? option(claims) : claims[option];
  return [given]
    .flat()
    .filter((group): group is string => typeof group === 'string' && !group.includes('\0'));
}

export function readClaims(
  { idToken, userInfo }: ClaimSources,
  options: OpenIdOptions,
): OpenIdPerson & { secondFactor: boolean } {
  const claims = { ...userInfo, ...idToken };
  const subject = openIdSubject.safeParse(idToken.sub).data;
  if (subject === undefined)
    throw new TealError('forbidden', t`The provider sent a subject that Teal cannot store.`);
  const name = (textOf(claims.name) ?? '').replace(/[\p{Cc}\p{Cs}]+/gu, ' ').trim();
  return {
    issuer: options.issuer,
    subject,
    name: Array.from(name).slice(0, 200).join(''),
    email: verifiedEmail(idToken) ?? verifiedEmail(userInfo),
    username: options.usernameClaim === undefined ? undefined : textOf(claims[options.usernameClaim]),
    groups: groupsOf(claims, options.groups),
    secondFactor: options.hasSecondFactor?.(claims) === true,
  };
}
