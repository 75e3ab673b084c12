import type { ReindexStmt, TruncateStmt } from 'libpg-query';
import { familyOf, findIndex, getRelation, label, missing } from '../catalog/lookup.js';
import type { Relation } from '../catalog/schema.js';
import type { Review } from '../review.js';
import { each, isOn, nameOf } from '../syntax/nodes.js';
import type { Rules } from './rule.js';

const REPACK = 'Use plain VACUUM, which lets writes go on, or the pg_repack extension to give space back.';

function rewrite(review: Review, command: string, tables: readonly Relation[]): void {
  for (const table of tables.flatMap((each) => familyOf(review.schema, each))) {
    review.lock(table, 'ACCESS EXCLUSIVE');
    review.scan(table, `${command} rewrites all of ${label(table)}`, REPACK);
  }
}

const everyTable = ({ schema }: Review): Relation[] =>
  schema.relations.filter(({ kind }) => kind === 'table');

function reindexed(review: Review, { kind, relation, name }: ReindexStmt): Relation[] {
  if (kind === 'REINDEX_OBJECT_TABLE') return [getRelation(review.schema, nameOf(relation))];
  if (kind === 'REINDEX_OBJECT_INDEX')
    return [findIndex(review.schema, nameOf(relation))?.table ?? missing('index', nameOf(relation))];
  return everyTable(review).filter(({ schema }) => kind !== 'REINDEX_OBJECT_SCHEMA' || schema === name);
}

function reindex(review: Review, statement: ReindexStmt): void {
  const tables = reindexed(review, statement).flatMap((table) => familyOf(review.schema, table));
  if (isOn(statement.params, 'concurrently')) return review.refuseInTransaction('REINDEX CONCURRENTLY');
  for (const table of tables.filter(({ indexes }) => indexes.length > 0)) {
    review.lock(table, 'SHARE');
    review.scan(
      table,
      `REINDEX reads all of ${label(table)}`,
      'Use REINDEX … CONCURRENTLY, outside a transaction.',
    );
  }
}

function truncate(review: Review, { relations, behavior }: TruncateStmt): void {
  const tables = new Set(
    each(relations, 'RangeVar').map((range) => getRelation(review.schema, nameOf(range))),
  );
  for (const table of behavior === 'DROP_CASCADE' ? tables : []) {
    for (const other of review.schema.relations)
      if (other.constraints.some(({ references }) => references === table)) tables.add(other);
  }
  for (const table of tables) {
    const family = familyOf(review.schema, table);
    review.lock(family, 'ACCESS EXCLUSIVE');
    for (const member of family) member.large = false;
    if (!table.existing) continue;
    review.report({
      kind: 'destroys',
      message: `TRUNCATE removes every row of ${label(table)}.`,
      fix: 'Make sure that the rows are not needed, and accept this finding with the reason.',
    });
  }
}

export const MAINTENANCE_RULES: Rules = {
  ReindexStmt: reindex,
  TruncateStmt: truncate,
  AlterTableMoveAllStmt: (review, { orig_tablespacename: from }) => {
    const tables = everyTable(review).filter(
      ({ tablespace }) => (tablespace || review.server.tablespace) === from,
    );
    review.lock(tables, 'ACCESS EXCLUSIVE');
    review.scan(
      tables,
      `This copies everything in the tablespace "${from}"`,
      'Move each table with pg_repack, and each index with REINDEX (TABLESPACE …) CONCURRENTLY.',
    );
  },
  ClusterStmt: (review, { relation }) =>
    rewrite(
      review,
      'CLUSTER',
      relation ? [getRelation(review.schema, nameOf(relation))] : everyTable(review),
    ),
  // ANALYZE reads a sample of a fixed size.
  VacuumStmt: (review, { options, rels, is_vacuumcmd }) => {
    const tables = each(rels, 'VacuumRelation').map(({ relation }) =>
      getRelation(review.schema, nameOf(relation)),
    );
    if (is_vacuumcmd) review.refuseInTransaction('VACUUM');
    if (isOn(options, 'full')) rewrite(review, 'VACUUM FULL', rels ? tables : everyTable(review));
  },
  RefreshMatViewStmt: (review, { relation, concurrent, skipData }) => {
    const view = getRelation(review.schema, nameOf(relation));
    // CONCURRENTLY stops only writers, and a materialized view has none.
    if (!concurrent) review.lock(view, 'ACCESS EXCLUSIVE');
    view.large = !skipData;
    review.scan(
      view,
      `REFRESH runs the whole query of ${label(view)}`,
      'Give it a unique index, and use REFRESH MATERIALIZED VIEW CONCURRENTLY.',
    );
    if (!skipData || !view.existing) return;
    review.report({
      kind: 'breaks-old',
      message: `${label(view)} cannot be read until it is refreshed with data.`,
      fix: 'Leave out WITH NO DATA.',
    });
  },
};
