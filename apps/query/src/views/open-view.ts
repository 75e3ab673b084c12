import { parse } from 'node:querystring';
import type { Access } from '@teal/access';
import { routes } from '@teal/contracts';
import { t } from '@teal/i18n';
import { TealError } from '@teal/platform';
import { Listing } from '@teal/rows';
import type { ModelAdmin } from '@teal/site';
import type { StoredView } from './saved-views.js';

/** Why this person could not open a view, if they could not. */
export async function faultOf(access: Access, admin: ModelAdmin, query: string): Promise<string | undefined> {
  const parameters = routes.listRows.query.safeParse({ ...parse(query) }).data;
  if (!parameters) return t`These are not the parameters of a list.`;
  try {
    const listing = new Listing(access, admin, parameters);
    await Promise.all([listing.where(), listing.order(), listing.columns()]);
    return undefined;
  } catch (error) {
    if (error instanceof TealError) return error.message;
    throw error;
  }
}

/** Someone else's view may name fields, and values of them, that this person may not see. */
export async function mayOpen(access: Access, admin: ModelAdmin, view: StoredView): Promise<boolean> {
  return view.ownerId === access.actor.id || !(await faultOf(access, admin, view.query));
}
