import { judgeSnapshots } from '@teal/access';
import { isField, type StoredRow } from '@teal/model';
import { TealError } from '@teal/platform';
import type { ModelAdmin } from '@teal/site';
import type { ReadContext } from '../write-context.js';
import type { Recorded } from './deleted-with.js';
import { byAdmin } from './returning-rows.js';

/** Deleting takes no right on links, or on tables that no site shows; nor does putting them back. */
export function needsRights({ access }: Pick<ReadContext, 'access'>, { model }: ModelAdmin): boolean {
  return !model.isLink && access.site.guarding(model.table) !== undefined;
}

/** It takes the right that deleting did, and one grant to add the row with all its fields. */
async function mayRestore(
  { access }: ReadContext,
  admin: ModelAdmin,
  row: StoredRow | undefined,
): Promise<boolean> {
  if (!row || !(await access.mayCascade(admin, row))) return false;
  const grants = access.grants(admin).giving('add', row);
  // No form adds a keyless row, but one can come back with its parent.
  const isPossible = admin.model.key.length === 0 || (await access.permits(admin, 'add'));
  return isPossible && grants.some(({ locked }) => ![...locked].some(isField));
}

/** `name` says which rows a refusal is about. */
export async function requireRights(
  context: ReadContext,
  rows: readonly Recorded[],
  refusal: (model: ModelAdmin['model']) => string,
): Promise<void> {
  const { session, access } = context;
  for (const [admin, group] of byAdmin(rows, (each) => each.admin)) {
    for (const row of await judgeSnapshots(
      session,
      access,
      admin,
      group.map(({ entry }) => entry.before),
    )) {
      if (!(await mayRestore(context, admin, row))) throw new TealError('forbidden', refusal(admin.model));
    }
  }
}
