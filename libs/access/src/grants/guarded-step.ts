import {
  type ColumnPair,
  fieldOfColumn,
  type Model,
  oppositeOf,
  type Relation,
  type StoredRow,
} from '@teal/model';
import { all, type Condition, isEveryRow, isNoRow, maskedColumn, type Step } from '@teal/selection';
import type { Subject } from './bind-grant.js';
import type { ModelGrants } from './model-grants.js';

/** The model's relation that makes this join, from its own columns, to many rows of a table. */
export function relationBy(model: Model, pairs: readonly ColumnPair[]): Relation | undefined {
  const isSame = ({ hops: [near] }: Relation): boolean =>
    near.pairs.length === pairs.length &&
    near.pairs.every((own) => pairs.some(({ from, to }) => own.from === from && own.to === to));
  return [...model.relations.values()].find((each) => each.kind === 'to-many' && isSame(each));
}

/** What a relation tells of each of its ends, and so what must be in sight there. */
function endsOf(owner: Model, relation: Relation): { near: Subject[]; far: Subject[] } {
  const { kind, target, hops } = relation;
  const near = hops[0].pairs.flatMap(({ from }) => fieldOfColumn(owner, from) ?? []);
  const far = (hops[1] ?? hops[0]).pairs.flatMap(({ to }) => fieldOfColumn(target, to) ?? []);
  const opposite = kind === 'many-to-many' ? oppositeOf(relation) : undefined;
  return { near: kind === 'to-one' ? near : [...near, relation], far: opposite ? [...far, opposite] : far };
}

/** Undefined when one of them is hidden in every row. */
export function guardOf(grants: ModelGrants, subjects: readonly Subject[]): Condition | undefined {
  const guards = subjects.map((subject) => grants.guard(subject));
  return guards.some(isNoRow) ? undefined : all(guards);
}

/**
 * A relation as far as grants let someone follow it: from a stored row, from a new one (null), or else from any. Where they see its near end
 * only in some rows, it joins by masked columns and so leads nowhere from the others.
 */
export function guardedStep(
  owner: ModelGrants | undefined,
  relation: Relation,
  target: ModelGrants,
  row?: StoredRow | null,
): Step | undefined {
  const { near, far } = endsOf(owner?.model ?? target.model, relation);
  const scope = guardOf(target, far);
  if (!scope || !owner) return scope && { relation, scope };
  if (row !== undefined)
    return near.every((subject) => owner.offers(subject, row ?? undefined)) ? { relation, scope } : undefined;

  const guard = guardOf(owner, near);
  if (!guard || isEveryRow(guard)) return guard && { relation, scope };
  const [first, second] = relation.hops;
  const pairs = first.pairs.map(({ from, to }) => ({ from: maskedColumn(from, guard), to }));
  const field = relation.field && owner.field(relation.field);
  const hops = second ? ([{ ...first, pairs }, second] as const) : ([{ ...first, pairs }] as const);
  return { relation: { ...relation, field, hops }, scope };
}
