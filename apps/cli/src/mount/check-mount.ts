import { checkOptions, errorAt, hook, isObject, oneOf, type Problem, type Rule, text } from '@teal/site';
import { tidyPath } from './mount-path.js';
import type { HostAuth, TealOptions } from './options.js';

const PATH = "a path of letters, digits and - _ . ~ between slashes, such as '/admin'";

const link = (example: string): Rule => ({
  test: (value) => typeof value === 'string' && /^(\/(?![/\\])|https?:\/\/)\S*$/.test(value),
  wanted: `a path or an http(s) address, such as '${example}'`,
});

const MOUNT: Record<keyof TealOptions, Rule> = {
  config: { test: isObject, wanted: 'what defineConfig({ … }) gives' },
  path: { test: (value) => tidyPath(value) !== undefined, wanted: PATH },
  database: text,
  root: text,
  auth: { test: isObject, wanted: 'an object such as { user, signInUrl }' },
  provider: hook,
  report: hook,
};

const AUTH: Record<keyof HostAuth, Rule> = {
  user: hook,
  signInUrl: link('/login?next={next}'),
  signOutUrl: link('/logout'),
  signOut: hook,
  newAccounts: oneOf('in-team', 'anyone', 'nobody'),
};

/** The path at which people open the portal, where the configuration says so. */
export function publicPath({ publicUrl }: { publicUrl?: unknown }): string | undefined {
  return typeof publicUrl === 'string' && URL.canParse(publicUrl) ? new URL(publicUrl).pathname : undefined;
}

/** The problems of the options that surround the configuration. */
export function checkMount(given: unknown): Problem[] {
  const problems: Problem[] = [];
  function check(
    prefix: string,
    options: Record<string, unknown>,
    rules: Record<string, Rule>,
    needed: string[],
  ): void {
    checkOptions(options, rules, prefix, problems);
    for (const name of needed.filter((each) => options[each] === undefined))
      problems.push(errorAt(prefix + name, 'option.missing', `Give ${rules[name]?.wanted}.`));
  }
  const options = isObject(given) ? given : {};
  const config = isObject(options.config) ? options.config : {};
  check('', options, MOUNT, ['config']);
  if (tidyPath(publicPath(config) ?? '') === undefined)
    problems.push(errorAt('publicUrl', 'mount.public-path', `End it with ${PATH}.`));
  if (!isObject(options.auth)) return problems;
  check('auth.', options.auth, AUTH, ['user', 'signInUrl']);
  if (config.signIn !== undefined) {
    const message = 'With "auth", your app signs people in and Teal does not; remove one of the two.';
    problems.push(errorAt('signIn', 'mount.sign-in', message));
  }
  return problems;
}
