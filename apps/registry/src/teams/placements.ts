import type { Access } from '@teal/access';
import type { ModelRef } from '@teal/model';
import type { ModelAdmin } from '@teal/site';

/** A table on one site, and the person there. */
export interface Placement {
  readonly access: Access;
  readonly admin: ModelAdmin;
}

/** A grant holds on every site that shows its table. Those that the person may enter come first. */
export async function placementsOf(asker: Access, ref: ModelRef): Promise<Placement[]> {
  const [open, closed]: [Placement[], Placement[]] = [[], []];
  for (const access of asker.everywhere) {
    const admin = access.site.withRef(ref);
    if (admin) ((await access.enters()) ? open : closed).push({ access, admin });
  }
  return [...open, ...closed];
}

/** By its key on any site. */
export async function placementByKey(asker: Access, key: string): Promise<Placement | undefined> {
  const ref = asker.site.anywhere(key)?.model.ref;
  return ref && (await placementsOf(asker, ref))[0];
}
