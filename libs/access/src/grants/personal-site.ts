import type { ModelRef, Table } from '@teal/model';
import { type ModelAdmin, sharedAdmin, type Site } from '@teal/site';
import type { Sight } from './sight.js';

export type Personalize = (admin: ModelAdmin) => ModelAdmin;

/** A label goes where its row does not, so it is made only of the fields that the person sees in all their rows. */
export function personalizer(sight: Sight): Personalize {
  const made = new Map<ModelAdmin, ModelAdmin>();
  return (given) => {
    const shared = sharedAdmin(given);
    if (!sight.ruled.has(shared.model)) return shared;
    const grants = sight.of(shared.model);
    const own = made.get(shared) ?? {
      ...shared,
      labelFields: shared.labelFields.filter((field) => grants.alwaysShows(field)),
      personal: { shared, marks: grants.marks },
    };
    made.set(shared, own);
    return own;
  };
}

/** The same site, giving each model as one person has it. So no caller has to remember that a label can be hidden. */
export function personalSite(site: Site, own: Personalize): Site {
  const found = (admin: ModelAdmin | undefined): ModelAdmin | undefined => admin && own(admin);
  return Object.create(site, {
    admins: { get: () => site.admins.map(own) },
    withKey: { value: (key: string) => found(site.withKey(key)) },
    withRef: { value: (ref: ModelRef) => found(site.withRef(ref)) },
    withTable: { value: (table: Table) => found(site.withTable(table)) },
    guarding: { value: (table: Table | ModelRef) => found(site.guarding(table)) },
  }) as Site;
}
