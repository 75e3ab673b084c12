import type { Access } from '@teal/access';
import type { ModelAdmin } from '@teal/site';

/**
 * The model that a handler means by a key, an entity or a table's name, looking in `source` first. One that the site
 * does not show has no rights to go by, so it cannot be used.
 */
export function findModel({ site }: Access, target: unknown, source: string): ModelAdmin {
  const byKey = typeof target === 'string' ? site.withKey(target) : undefined;
  if (byKey) return byKey;
  for (const name of new Set([source, ...site.admins.map(({ model }) => model.ref.source)])) {
    const found = site.find(target, undefined, name);
    const shown = 'code' in found ? undefined : site.withTable(found.model.table);
    if (shown) return shown;
  }
  const name = typeof target === 'function' ? target.name : JSON.stringify(target);
  throw new Error(`"data" was given ${name}, which is not a model of this site.`);
}
