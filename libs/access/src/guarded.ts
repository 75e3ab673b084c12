import type { Guarded } from '@teal/admin';
import type { ModelAdmin } from '@teal/site';
import type { Access } from './access.js';
import { holdsOnSite, isRight, type Right } from './actor.js';

/**
 * Whether the person gets a custom page, card or endpoint of a model, or of the site. `usual` is the right that a
 * model's needs if it names none.
 */
export async function passesGuard(
  access: Access,
  admin: ModelAdmin | undefined,
  { permissions, hasPermission }: Guarded,
  usual: Right = 'view',
): Promise<boolean> {
  const holds = (right: string): boolean | Promise<boolean> => {
    if (!admin) return holdsOnSite(access.actor, right);
    return isRight(right) ? access.can(admin, right) : access.holds(admin, right);
  };
  for (const right of permissions ?? (admin ? [usual] : [])) if (!(await holds(right))) return false;
  return !hasPermission || Boolean(await hasPermission(access.request));
}
