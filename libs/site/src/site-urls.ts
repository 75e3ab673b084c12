import type { AdminUrls } from '@teal/admin';
import { buildUrls, type SitePlace, targetName } from '@teal/admin/internal';
import { suggestion } from './problems.js';
import type { ModelAdmin, Site } from './site.js';

function modelOn(site: Site, target: unknown): ModelAdmin {
  const sources = new Set(site.admins.map(({ model }) => model.ref.source));
  const keyed = typeof target === 'string' ? site.withKey(target) : undefined;
  const [admin, rival] = keyed
    ? [keyed]
    : [...sources].flatMap((source) => {
        const found = site.find(target, undefined, source);
        return 'code' in found ? [] : (site.withTable(found.model.table) ?? []);
      });
  if (admin && !rival) return admin;
  throw new Error(
    admin
      ? `${targetName(target)} is in several sources; name it to urls by its key.`
      : `urls names ${targetName(target)}, which is no model of the site "${site.name}".`,
  );
}

function placeOf(site: Site): SitePlace {
  return {
    root: site.parts.setup.basePath + site.path,
    keyOf: (target) => modelOn(site, target).key,
    sibling(name) {
      const other = site.named(name);
      if (other) return placeOf(other);
      const names = site.all.map((each) => each.name);
      throw new Error(`urls names the site "${name}", which does not exist; ${suggestion(name, names)}`);
    },
  };
}

/** What hooks get as `urls`. */
export function siteUrls(site: Site): AdminUrls {
  return buildUrls(placeOf(site));
}
