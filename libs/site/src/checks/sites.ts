import type { FurtherSiteOptions, SignInForm, SiteContents, SiteOptions } from '@teal/admin';
import { DEFAULT_SITE, isAdminSite, PORTAL_WORDS, sitePath } from '@teal/admin/internal';
import { errorAt, type Problem } from '../problems.js';
import { checkOptions } from './check-options.js';
import { checkDefinitions, type Definition } from './definitions.js';
import { SITE_DEFAULTS, SITE_OPTIONS } from './option-rules.js';
import { isObject, type Rule, text } from './rule.js';

export interface CheckedSite {
  readonly name: string;
  /** Below the portal's address: nothing, or a slash and a word. */
  readonly path: string;
  /** What the paths of its options begin with, in a problem. */
  readonly prefix: string;
  readonly options: Omit<SiteOptions, 'models'>;
}

interface Checked {
  readonly site: CheckedSite;
  readonly definitions: readonly Definition[];
}

const WORD = '[a-z][a-z\\d_-]{0,39}';

const FURTHER_SITE: Record<keyof FurtherSiteOptions, Rule> = {
  ...SITE_OPTIONS,
  path: {
    test: (value) => typeof value === 'string' && new RegExp(`^/${WORD}$`).test(value),
    wanted: "a slash and one word in small letters, digits, - and _, such as '/help-desk'",
  },
};

const SIGN_IN_FORM: Record<keyof SignInForm, Rule> = {
  title: text,
  notice: text,
  usernameLabel: text,
  passwordLabel: text,
};

function checkSite(
  name: string,
  prefix: string,
  { options: { models = [], path, ...given }, unregistered }: SiteContents,
  problems: Problem[],
): Checked {
  const options = {
    ...given,
    defaults: checkOptions({ ...given.defaults }, SITE_DEFAULTS, `${prefix}defaults.`, problems),
    signInForm: checkOptions({ ...given.signInForm }, SIGN_IN_FORM, `${prefix}signInForm.`, problems),
  };
  const leftOut = unregistered.flatMap(({ target, options: within }) =>
    [target]
      .flat()
      .map((each) => ({ path: `${prefix}unregister`, target: each, options: within, leftOut: true })),
  );
  const definitions = [...checkDefinitions(models, prefix, {}, problems), ...leftOut];
  return {
    site: { name, path: sitePath(name, { path }), prefix, options },
    definitions: definitions.map((each) => ({ ...each, site: name })),
  };
}

function checkEntry(name: string, given: unknown, problems: Problem[]): Checked[] {
  const at = `sites.${name}`;
  if (!new RegExp(`^${WORD}$`).test(name)) {
    const message = 'Name the site with up to 40 small letters, digits, - and _, from a letter on.';
    problems.push(errorAt(at, 'site.name', message));
    return [];
  }
  if (!isObject(given) || given instanceof Promise) {
    problems.push(
      errorAt(at, 'option.type', 'Give defineSite({ … }); a circular import can make it undefined.'),
    );
    return [];
  }
  if (isAdminSite(given)) given.close();
  const { options, unregistered } = isAdminSite(given)
    ? given.contents
    : { options: given, unregistered: [] };
  const sound: FurtherSiteOptions = checkOptions({ ...options }, FURTHER_SITE, `${at}.`, problems);
  if (name === DEFAULT_SITE && sound.path !== undefined) {
    const message =
      "This site is at the portal's own address; remove the path, and move the portal with --base-path.";
    problems.push(errorAt(`${at}.path`, 'site.path', message));
  }
  return [checkSite(name, `${at}.`, { options: { autoRegister: false, ...sound }, unregistered }, problems)];
}

function checkPaths(sites: readonly CheckedSite[]): Problem[] {
  return sites.flatMap(({ name, path, prefix }) => {
    const first = sites.find((each) => each.path === path)?.name;
    const holder = PORTAL_WORDS.includes(path.slice(1))
      ? "Teal's own pages have"
      : first !== name && `The site "${first}" has`;
    return holder
      ? errorAt(`${prefix}path`, 'site.path', `${holder} the address "${path}"; give another path.`)
      : [];
  });
}

/** The default site first. `top` has the site's options among those at the top of the configuration, already checked. */
export function checkSites(
  top: SiteOptions,
  given: Readonly<Record<string, unknown>>,
  problems: Problem[],
): { sites: CheckedSite[]; definitions: Definition[] } {
  const entries = Object.entries(given).flatMap(([name, each]) => checkEntry(name, each, problems));
  const replacement = entries.find(({ site }) => site.name === DEFAULT_SITE);
  for (const option of replacement ? Object.keys(top) : []) {
    const message = `sites.${DEFAULT_SITE} replaces the default site, so this would have no effect; move it there.`;
    problems.push(errorAt(option, 'site.replaced', message));
  }
  const main =
    replacement ??
    checkSite(DEFAULT_SITE, '', { options: { autoRegister: true, ...top }, unregistered: [] }, problems);
  const all = [main, ...entries.filter((each) => each !== main)];
  const sites = all.map(({ site }) => site);
  problems.push(...checkPaths(sites));
  return { sites, definitions: all.flatMap(({ definitions }) => definitions) };
}
