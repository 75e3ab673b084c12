import type { Config, MailOptions, OpenIdOptions, SignInField, SignInOptions } from '@teal/admin';
import { isLoopback } from '@teal/platform';
import { errorAt, type Problem } from '../problems.js';
import { checkOptions } from './check-options.js';
import { flag, hook, isFunction, isObject, listOf, oneOf, type Rule, text, whole } from './rule.js';

/** The options that say how people get in. */
export type SignInConfig = Pick<Config, 'publicUrl' | 'signIn' | 'mail'>;

const address = (fits: (url: URL) => boolean, wanted: string): Rule => ({
  test: (value) => typeof value === 'string' && URL.canParse(value) && fits(new URL(value)),
  wanted,
});
const isBare = ({ search, hash, username, password }: URL): boolean => !(search + hash + username + password);

export const SIGN_IN_CONFIG: Record<keyof SignInConfig, Rule> = {
  publicUrl: address(
    (url) => /^https?:$/.test(url.protocol) && isBare(url),
    "the address at which people open the portal, such as 'https://example.com/admin'",
  ),
  signIn: { test: isObject, wanted: 'an object such as { openId: { issuer, clientId } }' },
  mail: { test: isObject, wanted: 'an object such as { url, from }' },
};

const SIGN_IN: Record<keyof SignInOptions, Rule> = {
  password: flag,
  openId: { test: isObject, wanted: 'an object such as { issuer, clientId, clientSecret }' },
  sessionHours: whole(1, 8760),
  fields: {
    test: (value) => isObject(value) && Object.values(value).every(isObject),
    wanted: "fields by name, such as { terms: { label: 'I accept the terms', type: 'checkbox' } }",
  },
  validate: hook,
};

const FIELD: Record<keyof SignInField, Rule> = { label: text, type: oneOf('text', 'password', 'checkbox') };

const OPENID: Record<keyof OpenIdOptions, Rule> = {
  issuer: address(
    (url) =>
      (url.protocol === 'https:' || (url.protocol === 'http:' && isLoopback(url))) &&
      isBare(url) &&
      !url.pathname.includes('/.well-known/'),
    "the provider's issuer, on HTTPS and without /.well-known/…, such as 'https://login.example.com'",
  ),
  clientId: text,
  clientSecret: text,
  label: text,
  scopes: listOf((item) => typeof item === 'string' && /^\S+$/.test(item), "a list such as ['email']"),
  groups: { test: (value) => text.test(value) || isFunction(value), wanted: "a claim's name or a function" },
  usernameClaim: text,
  newAccounts: oneOf('in-team', 'anyone', 'nobody'),
  hasSecondFactor: hook,
};

const MAIL: Record<keyof MailOptions, Rule> = {
  url: address(
    (url) => /^smtps?:$/.test(url.protocol) && url.hostname !== '',
    "an address such as 'smtps://user:password@mail.example.com'",
  ),
  from: {
    test: (value) => typeof value === 'string' && /^[^\p{Cc}]*\S@\S[^\p{Cc}]*$/u.test(value),
    wanted: "a sender such as 'Teal <teal@example.com>'",
  },
};

/** `given` is the configuration as it was written, so that an option with a fault is not also called missing. */
export function checkSignIn(given: Record<string, unknown>): Problem[] {
  const problems: Problem[] = [];
  function check(path: string, options: unknown, rules: Record<string, Rule>, needed: string[] = []): void {
    if (!isObject(options)) return;
    checkOptions(options, rules, `${path}.`, problems);
    for (const name of needed.filter((each) => options[each] === undefined))
      problems.push(errorAt(`${path}.${name}`, 'option.missing', `Give ${rules[name]?.wanted}.`));
  }
  const { password, openId, fields, validate } = isObject(given.signIn)
    ? given.signIn
    : ({} as Record<string, unknown>);
  check('signIn', given.signIn, SIGN_IN);
  check('signIn.openId', openId, OPENID, ['issuer', 'clientId']);
  check('mail', given.mail, MAIL, ['url', 'from']);
  for (const [name, field] of Object.entries(isObject(fields) ? fields : {}))
    check(`signIn.fields.${name}`, field, FIELD, ['label']);

  if (fields !== undefined && validate === undefined)
    problems.push(
      errorAt('signIn.validate', 'option.missing', 'Nothing would read signIn.fields; give a function.'),
    );
  if (password === false && openId === undefined) {
    const message = 'Nobody could sign in; add signIn.openId, or leave passwords on.';
    problems.push(errorAt('signIn.password', 'sign-in.no-method', message));
  }
  if ((openId ?? given.mail) !== undefined && given.publicUrl === undefined) {
    const message = `Mail and OpenID lead people back to the portal; give ${SIGN_IN_CONFIG.publicUrl.wanted}.`;
    problems.push(errorAt('publicUrl', 'sign-in.public-url', message));
  }
  return problems;
}
