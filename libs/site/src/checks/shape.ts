import type { Config, FindProvider, SiteOptions } from '@teal/admin';
import { errorAt, type Problem } from '../problems.js';
import { checkOptions } from './check-options.js';
import { checkSiteComponents } from './components.js';
import type { Definition } from './definitions.js';
import { checkTranslations } from './language-rules.js';
import { CONFIG_OPTIONS, SITE_OPTIONS } from './option-rules.js';
import { isObject } from './rule.js';
import { checkSignIn } from './sign-in.js';
import { type CheckedSite, checkSites } from './sites.js';
import { checkSources } from './sources.js';

export { checkDefinitions, type Definition } from './definitions.js';

/** What holds for the whole portal. Each site's own options are in `sites`. */
export interface CheckedConfig extends Omit<Config, keyof SiteOptions | 'sites'> {
  /** The default site first. */
  readonly sites: readonly CheckedSite[];
  /** Of all sites. */
  readonly definitions: readonly Definition[];
  readonly problems: readonly Problem[];
  /** Given by the app that Teal is mounted in. */
  readonly provider?: FindProvider;
}

/** The checks that need no database. */
export function checkConfigShape(given: unknown): CheckedConfig {
  if (!isObject(given)) {
    const message = 'The file has no configuration; end it with "export default defineConfig({ … })".';
    return { ...checkConfigShape({}), problems: [errorAt('default export', 'config.export', message)] };
  }
  const problems = checkSignIn(given);
  const sound = Object.entries(checkOptions(given, CONFIG_OPTIONS, '', problems));
  const those = (ofSite: boolean): Config =>
    Object.fromEntries(sound.filter(([name]) => Object.hasOwn(SITE_OPTIONS, name) === ofSite));
  const config = those(false);
  const { sites, definitions } = checkSites(those(true), config.sites ?? {}, problems);
  const sources = checkSources(config.sources ?? {}, problems);
  for (const { options, prefix } of sites) problems.push(...checkSiteComponents(options, config, prefix));
  problems.push(...checkTranslations(config));
  return { ...config, sites, sources, definitions, problems };
}
