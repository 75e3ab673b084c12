import type { RangeVar } from 'libpg-query';
import { findRelation } from '../catalog/lookup.js';
import { emptyRelation, type Relation } from '../catalog/schema.js';
import type { Review } from '../review.js';

export const TABLE_PRIVILEGES: readonly string[] = ['select', 'insert', 'update', 'delete'];

/** IF NOT EXISTS and OR REPLACE look only in the schema where the relation would be made. */
export function existing(review: Review, range: RangeVar | undefined): Relation | undefined {
  return findRelation(review.schema, review.placeRelation(range));
}

export function addRelation(review: Review, range: RangeVar | undefined, kind: Relation['kind']): Relation {
  const { role, defaultGrants } = review.server;
  const relation = emptyRelation(review.placeRelation(range), kind, role);
  relation.unlogged = range?.relpersistence === 'u';
  relation.grants = [...defaultGrants, ...TABLE_PRIVILEGES.map((privilege) => ({ role, privilege }))];
  review.schema.relations.push(relation);
  return relation;
}
