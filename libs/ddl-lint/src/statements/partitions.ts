import type { AlterTableCmd, PartitionBoundSpec } from 'libpg-query';
import { childrenOf, familyOf, findColumn, getRelation, label } from '../catalog/lookup.js';
import type { Relation } from '../catalog/schema.js';
import { implies, knownOf } from '../proof/implies.js';
import { all, any, compare, negate, notNull, opaque, type Predicate } from '../proof/predicate.js';
import type { Review } from '../review.js';
import { as, columnName, literal, nameOf } from '../syntax/nodes.js';
import { hasIndexLike } from './indexes.js';

/** The bound as a condition on the columns of `table`. A hash, an expression or several columns are not proved. */
function boundOn(table: Relation, parent: Relation, bound: PartitionBoundSpec): Predicate {
  const key = findColumn(table, parent.partitionKey?.name);
  if (!key || bound.is_default || bound.strategy === 'h') return opaque(bound);
  if (bound.listdatums) {
    const values = bound.listdatums.filter((value) => literal(value) !== null);
    const listed = any(values.map((value) => compare(key, '=', value)));
    return values.length < bound.listdatums.length
      ? any([{ kind: 'null', column: key }, listed])
      : all([notNull(key), listed]);
  }
  const [from, to] = [bound.lowerdatums?.[0], bound.upperdatums?.[0]];
  return all([
    notNull(key),
    ...(columnName(from) === 'minvalue' ? [] : [compare(key, '>=', from)]),
    ...(columnName(to) === 'maxvalue' ? [] : [compare(key, '<', to)]),
  ]);
}

/** A new partition takes its rows from the default partition's share, which must be shown to hold none of them. */
export function narrowDefault(review: Review, parent: Relation, bound: PartitionBoundSpec): void {
  const rest = childrenOf(review.schema, parent).find(({ partition }) => partition === 'default');
  if (!rest) return;
  const members = familyOf(review.schema, rest);
  review.lock(members, 'ACCESS EXCLUSIVE');
  review.scan(
    members.filter((member) => !implies(knownOf(member, 'stored'), negate(boundOn(member, parent, bound)))),
    `PostgreSQL searches the default partition ${label(rest)} for rows of the new one`,
    `First give ${label(rest)} a CHECK that leaves out the new values, added NOT VALID and validated apart.`,
  );
}

function judgeInherited(review: Review, parent: Relation, member: Relation): void {
  const index = parent.indexes.find((wanted) => !hasIndexLike(member, wanted));
  if (index)
    review.scan(
      member,
      `Attaching builds ${label(member)}'s part of "${index.name}"`,
      'Build the same index on it CONCURRENTLY first.',
    );
  const names = (columns: readonly { name: string }[]): string => columns.map(({ name }) => name).join();
  for (const { name, references, columns } of parent.constraints) {
    if (!references) continue;
    review.lock(references, 'SHARE ROW EXCLUSIVE');
    if (
      member.constraints.some(
        (own) => own.valid && own.references === references && names(own.columns) === names(columns),
      )
    )
      continue;
    review.scan(
      member,
      `Attaching tests "${name}" on every row of ${label(member)}`,
      'First give it the same foreign key, added NOT VALID and validated apart.',
    );
  }
}

export function attachPartition(review: Review, parent: Relation, { def }: AlterTableCmd): void {
  const { name, bound = {} } = as(def, 'PartitionCmd') ?? {};
  const table = getRelation(review.schema, nameOf(name));
  const members = familyOf(review.schema, table);
  const fits = (member: Relation, rows: 'stored' | 'written'): boolean =>
    (bound.is_default === true && childrenOf(review.schema, parent).length === 0) ||
    implies(knownOf(member, rows), boundOn(member, parent, bound));
  review.lock(members, 'ACCESS EXCLUSIVE');
  review.scan(
    members.filter((member) => !fits(member, 'stored')),
    `Attaching tests every row of ${label(table)} against the bounds`,
    'First give it a CHECK that proves the bounds and that the key is not null, added NOT VALID and validated apart.',
  );
  narrowDefault(review, parent, bound);
  for (const member of members) judgeInherited(review, parent, member);
  if (table.existing && !fits(table, 'written')) {
    review.report({
      kind: 'tightens',
      message: `${label(table)} now refuses rows outside its bounds, which the old release may write to it.`,
      fix: `Release code that writes through ${label(parent)} first.`,
    });
  }
  table.parents = [parent];
  table.partition = bound.is_default ? 'default' : 'bounded';
}

export function detachPartition(review: Review, parent: Relation, { def }: AlterTableCmd): void {
  const { name, concurrent } = as(def, 'PartitionCmd') ?? {};
  const table = getRelation(review.schema, nameOf(name));
  if (concurrent) review.refuseInTransaction('DETACH PARTITION CONCURRENTLY');
  else review.lock(familyOf(review.schema, table), 'ACCESS EXCLUSIVE');
  table.parents = [];
  table.partition = undefined;
}
