import { Access } from '@teal/access';
import { t, translate } from '@teal/i18n';
import { Session, TealError } from '@teal/platform';
import { findRow, noSuchRow, rowsById } from '@teal/rows';
import type { BoundInline, ModelAdmin } from '@teal/site';
import { inlineScope } from './inline-rows.js';
import { Place } from './place.js';

/** As the HTTP API names a place: the page's row, and then an inline and one of its rows in turn. */
export interface Address {
  readonly id?: string | undefined;
  readonly at?: string | readonly string[] | undefined;
}

const DEEPEST = 32;

async function inlineNamed(parent: Place, name: string): Promise<BoundInline> {
  const inline = (await parent.inlines()).find((each) => each.name === name);
  if (!inline)
    throw new TealError(
      'not-found',
      t`${translate(parent.model.label)} has no inline "${name}" that you can use.`,
    );
  return inline;
}

async function allowed(place: Place): Promise<Place> {
  await place.require(place.row ? 'view' : 'add');
  return place;
}

/** Checks the person's rights at every step, so a row is reached only through its own parents. */
export async function findPlace(
  session: Session,
  access: Access,
  admin: ModelAdmin,
  { id, at = [] }: Address,
): Promise<Place> {
  const steps = [at].flat();
  if (steps.length % 2 > 0 || steps.length > 2 * DEEPEST)
    throw new TealError(
      'bad-request',
      t`Give "at" in pairs: an inline's name, and then a row's id or nothing.`,
    );
  if (id !== undefined) await access.require(admin, 'view');
  const row = id === undefined ? undefined : await findRow(session, access, admin, id);
  if (id !== undefined && !row) throw noSuchRow(admin);
  let place = await allowed(new Place(access, admin, row));
  while (steps.length > 0) {
    const [name = '', childId = ''] = steps.splice(0, 2);
    const inline = await inlineNamed(place, name);
    const [child] =
      childId === ''
        ? []
        : (await rowsById(session, inline.admin, [childId], await inlineScope(place, inline))).values();
    if (childId !== '' && !child) throw noSuchRow(inline.admin);
    place = await allowed(place.child(inline, child));
  }
  return place;
}

/** For an address that ends in an inline's name. */
export async function findInline(
  session: Session,
  access: Access,
  admin: ModelAdmin,
  { id, at = [] }: Address,
): Promise<{ parent: Place; inline: BoundInline }> {
  const steps = [at].flat();
  if (steps.length % 2 === 0) throw new TealError('bad-request', t`End "at" with the name of an inline.`);
  const parent = await findPlace(session, access, admin, { id, at: steps.slice(0, -1) });
  return { parent, inline: await inlineNamed(parent, steps.at(-1) ?? '') };
}
