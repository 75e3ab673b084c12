import type { Target } from '../define-admin.js';
import type { Config } from '../define-config.js';
import { isAdminSite } from '../define-site.js';
import type { AdminOptions } from '../options.js';
import type { FurtherSiteOptions } from '../site-options.js';
import { targetName } from '../target-name.js';
import { defaultApp } from './default-app.js';
import { DEFAULT_SITE, sitePath } from './site-paths.js';
import { type AdminUrls, buildUrls, type SitePlace } from './urls.js';

/** A TypeORM `DataSource`, by its shape. */
interface Mapped {
  hasMetadata?(entity: unknown): boolean;
  getMetadata(entity: unknown): { readonly schema?: string; readonly tableName: string };
}

function optionsOf(config: Config, name: string): FurtherSiteOptions {
  const sites = new Map(Object.entries({ [DEFAULT_SITE]: config, ...config.sites }));
  const site = sites.get(name);
  if (!site) throw new Error(`There is no site "${name}"; choose from ${[...sites.keys()].join(', ')}.`);
  return isAdminSite(site) ? site.contents.options : site;
}

function entityKey(config: Config, site: FurtherSiteOptions, entity: Target): string {
  const refuse = (reason: string): never => {
    throw new Error(`The key of ${targetName(entity)} is not known, as ${reason}; name it by its key.`);
  };
  const definition = site.models?.find(({ target }) => [target].flat().includes(entity));
  if (!definition && config.modules?.length) refuse('a module may define it');
  const { app, name, source: named } = (definition?.options ?? {}) as AdminOptions;
  if (app !== undefined && name !== undefined) return `${app}.${name}`;
  for (const [source, given] of Object.entries({ default: config.dataSource, ...config.sources })) {
    const dataSource = given as Mapped | undefined;
    if (source !== (named ?? source) || !dataSource?.hasMetadata?.(entity)) continue;
    const { schema = 'public', tableName } = dataSource.getMetadata(entity);
    return `${app ?? defaultApp({ source, schema })}.${name ?? tableName}`;
  }
  return refuse('no initialized data source of the configuration has it');
}

/**
 * The portal's addresses, for code outside it. `base` is its whole address or its base path; the default is `publicUrl`.
 * A hook has them as `urls`.
 * @example adminUrls(config, '/admin').change(Order, 12)
 */
export function adminUrls(config: Config, base: string = config.publicUrl ?? ''): AdminUrls {
  if (!/^($|\/|https?:\/\/)/i.test(base))
    throw new Error(`"${base}" is no base; give a path such as /admin, or a whole address.`);
  const placeOf = (name: string): SitePlace => {
    const site = optionsOf(config, name);
    return {
      root: base.replace(/\/+$/, '') + sitePath(name, site),
      keyOf: (model) => (typeof model === 'string' ? model : entityKey(config, site, model)),
      sibling: placeOf,
    };
  };
  return buildUrls(placeOf(DEFAULT_SITE));
}
