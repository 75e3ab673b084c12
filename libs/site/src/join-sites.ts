import { DEFAULT_SOURCE, refText } from '@teal/model';
import { errorAt, type Problem } from './problems.js';
import { type ModelAdmin, Site, type SiteParts } from './site.js';

function describeTable({ model: { ref } }: ModelAdmin): string {
  return `${ref.schema}.${ref.table} in the source "${ref.source}"`;
}

/**
 * The sites, from those that were built for each source. Grants and scopes name a model by its key alone, so where two
 * tables share one, even on different sites, the earlier keeps it.
 */
export function joinSites(parts: ReadonlyMap<string, Site>): { site: Site; problems: Problem[] } {
  const main = parts.get(DEFAULT_SOURCE);
  if (!main) throw new Error('A portal always has its default source.');
  if (parts.size === 1 && main.all.length === 1) return { site: main, problems: [] };
  const holders = new Map<string, ModelAdmin>();
  const problems: Problem[] = [];

  const join = ({ name, parts: { setup } }: Site): SiteParts => {
    const keepsKey = (admin: ModelAdmin): boolean => {
      if (admin.borrowed) return true;
      const holder = holders.get(admin.key) ?? admin;
      holders.set(admin.key, holder);
      const { ref } = admin.model;
      if (refText(holder.model.ref) === refText(ref)) return true;
      const message = `${describeTable(admin)} and ${describeTable(holder)} both have the key "${admin.key}"; give one another app or name.`;
      const path = ref.source === DEFAULT_SOURCE ? `${setup.prefix}models` : `sources.${ref.source}`;
      problems.push(errorAt(path, 'model.key', message));
      return false;
    };
    return {
      setup,
      admins: [...parts.values()].flatMap((part) => part.named(name)?.parts.admins ?? []).filter(keepsKey),
      adminOf: (target, source) =>
        parts.get(source)?.named(name)?.find(target) ??
        errorAt('', 'source.unknown', `The source "${source}" is not open.`),
    };
  };
  return { site: Site.portal(main.all.map(join)), problems };
}
