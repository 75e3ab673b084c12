import type { AlterTableCmd, IndexStmt } from 'libpg-query';
import { describeIndex } from '../catalog/describe-index.js';
import { familyOf, findIndex, getRelation, label } from '../catalog/lookup.js';
import type { Index, Relation } from '../catalog/schema.js';
import type { Review } from '../review.js';
import { nameOf } from '../syntax/nodes.js';
import { chooseName } from './choose-name.js';

const keyNames = ({ keys }: Index): string => JSON.stringify(keys.map((key) => key?.name));

/** Whether a partition's index can serve as its part of the parent's. */
export const hasIndexLike = (table: Relation, wanted: Index): boolean =>
  table.indexes.some(
    (index) =>
      index.valid &&
      keyNames(index) === keyNames(wanted) &&
      (['method', 'unique', 'computed'] as const).every((key) => index[key] === wanted[key]),
  );

export function createIndex(review: Review, statement: IndexStmt): void {
  const { schema } = review;
  const table = getRelation(schema, nameOf(statement.relation));
  const partitioned = table.kind === 'partitioned';
  const members = partitioned && statement.relation?.inh ? familyOf(schema, table) : [table];
  if (statement.concurrent) review.refuseInTransaction('CREATE INDEX CONCURRENTLY');
  review.lock(members, statement.concurrent ? 'SHARE UPDATE EXCLUSIVE' : 'SHARE');
  const { idxname: name } = statement;
  if (name !== undefined && statement.if_not_exists && findIndex(schema, { schema: table.schema, name }))
    return;

  const fix = partitioned
    ? `CREATE INDEX ON ONLY ${label(table)}, build each partition's index CONCURRENTLY, and ALTER INDEX … ATTACH PARTITION each.`
    : 'Use CREATE INDEX CONCURRENTLY, outside a transaction.';
  for (const member of members) {
    const index = describeIndex(review.newId(), member, statement);
    if (member !== table && hasIndexLike(member, index)) continue;
    index.name = (member === table ? name : undefined) ?? chooseName(member, index.keys, 'idx');
    member.indexes.push(index);
    if (!statement.concurrent) review.scan(member, `Building this index reads all of ${label(member)}`, fix);
  }
}

export function alterIndex(
  review: Review,
  table: Relation,
  index: Index,
  commands: readonly AlterTableCmd[],
): void {
  if (!commands.some(({ subtype }) => subtype === 'AT_SetTableSpace')) return;
  // The lock is on the index, but every statement on the table opens its indexes.
  review.lock(table, 'ACCESS EXCLUSIVE');
  review.scan(table, `This copies all of "${index.name}"`, 'Use REINDEX (TABLESPACE …) INDEX CONCURRENTLY.');
}

/** The catalog does not show which statements a release sends, so this cannot be a finding. */
export function noteLostArbiter(review: Review, table: Relation, index: Index): void {
  if (!index.unique || !table.existing || table.partition) return;
  review.note(
    `If the old release upserts into ${label(table)} with ON CONFLICT on "${index.name}", drop it only once that release has gone.`,
  );
}
