import { type Access, guardOf, relationBy, type Subject } from '@teal/access';
import { fieldOfColumn, type Model, oppositeOf } from '@teal/model';
import { all, type Condition, related } from '@teal/selection';
import type { BoundInline } from '@teal/site';

const personal = new WeakMap<Access, WeakMap<BoundInline, BoundInline>>();

/** An inline with its model as one person has it. The same inline always gives the same object. */
export function ownInline(access: Access, inline: BoundInline): BoundInline {
  const admin = access.own(inline.admin);
  if (admin === inline.admin) return inline;
  const known = personal.get(access) ?? new WeakMap<BoundInline, BoundInline>();
  const own = known.get(inline) ?? { ...inline, admin };
  personal.set(access, known.set(inline, own));
  return own;
}

/** The parent's relations that an inline shows and edits. */
export function relationsOf(parent: Model, { pairs, links }: BoundInline): Subject[] {
  return [relationBy(parent, pairs) ?? [], links ?? []].flat();
}

/** All of the parent that an inline tells of. */
export function parentSubjects(parent: Model, inline: BoundInline): Subject[] {
  return [...inline.pairs.flatMap(({ from }) => fieldOfColumn(parent, from) ?? []), ...relationsOf(parent, inline)];
}

/** An inline tells whose its rows are, so it has only those where that is not hidden. Undefined when it is in all. */
export function tieGuard(access: Access, { admin, pairs, constants, links }: BoundInline): Condition | undefined {
  const tie = pairs.flatMap(({ to }) => fieldOfColumn(admin.model, to) ?? []);
  const own = guardOf(access.grants(admin), [...tie, ...constants.keys()]);
  const [far, opposite] = [links?.hops[1], links && oppositeOf(links)];
  if (!own || !links || !far || !access.sight.ruled.has(links.target)) return own;
  // A link is as hidden as its other end.
  const target = access.sight.of(links.target);
  const end = guardOf(target, opposite ? [opposite] : []);
  return end && all([own, related([far], all([target.scope, end]))]);
}

/** The order of rows gives away their order field. */
export function showsOrder(access: Access, { admin, orderField }: BoundInline): boolean {
  return orderField !== undefined && access.grants(admin).alwaysShows(orderField);
}

export function mayReorder(access: Access, inline: BoundInline, right: 'add' | 'change'): boolean {
  const { admin, orderField } = inline;
  return orderField !== undefined && showsOrder(access, inline) && access.grants(admin).lets(right, orderField);
}
