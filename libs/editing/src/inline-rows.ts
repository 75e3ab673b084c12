import { rowFilterCondition } from '@teal/access';
import { type Field, fieldOfColumn, fieldWithRole, type StoredRow } from '@teal/model';
import { Session } from '@teal/platform';
import { configuredOrder, defaultOrder, selectWhole } from '@teal/rows';
import { all, among, type Condition, EVERY_ROW, isNull, NO_ROW, reachedFrom, type Select, type SortTerm, totalOrder } from '@teal/selection';
import { type BoundInline, optionValue } from '@teal/site';
import { showsOrder, tieGuard } from './inline-grants.js';
import { Place } from './place.js';

/** The rows that belong to a parent's inline, whoever may see them. */
export async function belonging(
  parent: Place,
  inline: BoundInline,
  row: StoredRow | undefined = parent.row,
): Promise<Condition> {
  const { model } = inline.admin;
  const deletedAt = fieldWithRole(model, 'deleted');
  const { getQueryset } = inline.options;
  return all([
    tiedTo(inline, row),
    ...(deletedAt ? [isNull(deletedAt.column)] : []),
    getQueryset ? rowFilterCondition(model, await getQueryset(parent.asParent)) : EVERY_ROW,
  ]);
}

/** Every row that points at a parent, in the inline or not. */
export function tiedTo({ pairs, constants }: BoundInline, parent: StoredRow | undefined): Condition {
  return all([
    reachedFrom({ pairs }, parent ? [parent] : []),
    ...[...constants].map(([{ column }, text]) => among([column], [[text]])),
  ]);
}

/** The rows of an inline that exist for this person. */
export async function inlineScope(parent: Place, inline: BoundInline): Promise<Condition> {
  const { access } = parent;
  return all([await belonging(parent, inline), await access.rule(inline.admin), tieGuard(access, inline) ?? NO_ROW]);
}

/** The fields that the inline fills in itself, and that its form therefore lacks. */
export function managedFields({ admin, pairs, constants, orderField }: BoundInline): Field[] {
  return [
    ...pairs.flatMap(({ to }) => fieldOfColumn(admin.model, to) ?? []),
    ...constants.keys(),
    ...(orderField ? [orderField] : []),
  ];
}

/** Without an order of its own or its model's, the newest rows come last, where they were added. */
export async function inlineOrder(
  parent: Place,
  inline: BoundInline,
): Promise<SortTerm[]> {
  const { admin, options, orderField } = inline;
  if (orderField && showsOrder(parent.access, inline))
    return totalOrder(admin.model, [{ steps: [], column: orderField.column, descending: false }]);
  if (options.ordering)
    return configuredOrder(parent.access, admin, await optionValue(options.ordering, parent.asParent));
  return admin.options.ordering ? defaultOrder(parent.access, admin) : totalOrder(admin.model, []);
}

export interface Limits {
  readonly minNum: number;
  readonly maxNum: number | null;
}

export async function inlineLimits(parent: Place, { options, single }: BoundInline): Promise<Limits> {
  const maxNum = await optionValue(options.maxNum, parent.asParent);
  return {
    minNum: await optionValue(options.minNum ?? 0, parent.asParent),
    maxNum: single ? Math.min(1, maxNum ?? 1) : (maxNum ?? null),
  };
}

/** Whole rows of an inline, in its order, less any that a hook hides. */
export async function inlinePlaces(
  session: Session,
  parent: Place,
  inline: BoundInline,
  window: Pick<Select, 'limit' | 'offset' | 'order' | 'approach'>,
): Promise<{ places: Place[]; more: boolean }> {
  const found = await selectWhole(session, inline.admin, {
    ...window,
    where: await inlineScope(parent, inline),
    limit: window.limit + 1,
  });
  const places: Place[] = [];
  for (const row of found.slice(0, window.limit)) {
    const place = parent.child(inline, row);
    if (await place.may('view')) places.push(place);
  }
  return { places, more: found.length > window.limit };
}
