import type { CreateStmt, CreateTableAsStmt, IntoClause, Node } from 'libpg-query';
import { findColumn, getRelation } from '../catalog/lookup.js';
import type { Column, Relation } from '../catalog/schema.js';
import type { Review } from '../review.js';
import { as, each, nameOf, words } from '../syntax/nodes.js';
import { addColumnConstraints, defineColumn } from './columns.js';
import { addConstraint } from './constraints.js';
import { narrowDefault } from './partitions.js';
import { addRelation, existing } from './relations.js';
import type { Judge, Rules } from './rule.js';
import { readsMany } from './reads.js';
import { needsOf, outputOf } from './views.js';

/** The bits of LIKE's INCLUDING options. */
const LIKE = { defaults: 1 << 3, generated: 1 << 4, identity: 1 << 5, indexes: 1 << 6 };
const EVERYTHING = -1;

function copyStructure(review: Review, table: Relation, source: Relation, options: number): void {
  for (const column of source.columns.filter(({ name }) => !findColumn(table, name))) {
    table.columns.push({
      ...column,
      id: review.newId(),
      default: options & LIKE.defaults ? column.default : undefined,
      generated: options & LIKE.generated ? column.generated : undefined,
      identity: options & LIKE.identity ? column.identity : undefined,
    });
  }
  if (!(options & LIKE.indexes)) return;
  const own = (column: Column | undefined): Column | undefined => findColumn(table, column?.name);
  for (const index of source.indexes) {
    const [keys, columns] = [index.keys.map(own), index.columns.flatMap((column) => own(column) ?? [])];
    table.indexes.push({
      ...index,
      id: review.newId(),
      name: index.name.replace(source.name, table.name),
      keys,
      columns,
    });
  }
}

function createTable(review: Review, statement: CreateStmt, kind: Relation['kind'] = 'table'): void {
  const { schema } = review;
  const { relation, partbound, partspec, tableElts } = statement;
  if (statement.if_not_exists && existing(review, relation)) return;
  const parents = each(statement.inhRelations, 'RangeVar').map((parent) =>
    getRelation(schema, nameOf(parent)),
  );
  const sources = each(tableElts, 'TableLikeClause').map((like) => ({
    source: getRelation(schema, nameOf(like.relation)),
    like,
  }));
  review.lock(parents, partbound ? 'ACCESS EXCLUSIVE' : 'SHARE UPDATE EXCLUSIVE');
  if (partbound) for (const parent of parents) narrowDefault(review, parent, partbound);

  const table = addRelation(review, relation, partspec ? 'partitioned' : kind);
  table.parents = parents;
  if (partbound) table.partition = partbound.is_default ? 'default' : 'bounded';
  for (const parent of parents) copyStructure(review, table, parent, partbound ? EVERYTHING : LIKE.defaults);
  for (const { source, like } of sources) copyStructure(review, table, source, like.options ?? 0);
  const definitions = each(tableElts, 'ColumnDef');
  for (const definition of definitions)
    if (definition.typeName && !findColumn(table, definition.colname))
      defineColumn(review, table, definition);
  for (const definition of definitions) addColumnConstraints(review, table, definition);
  for (const constraint of each(tableElts, 'Constraint')) addConstraint(review, table, constraint);
  const keys = each(partspec?.partParams, 'PartitionElem');
  if (keys.length === 1) table.partitionKey = findColumn(table, keys[0]?.name);
}

/** CREATE TABLE AS, SELECT INTO and CREATE MATERIALIZED VIEW. */
export function createFromQuery(review: Review, into: IntoClause, query: Node, kind: Relation['kind']): void {
  const columns = outputOf(review, as(query, 'SelectStmt'), words(into.colNames));
  const table = addRelation(review, into.rel, kind);
  table.columns = columns.map((column) => ({ ...column, source: undefined }));
  table.large = !into.skipData && readsMany(review, query).length > 0;
  if (kind === 'materialized view') table.needs = needsOf(review, query);
}

function createTableAs(review: Review, statement: CreateTableAsStmt, judge: Judge): void {
  const { into, query, objtype } = statement;
  if (!into || !query || (statement.if_not_exists && existing(review, into.rel))) return;
  if (!into.skipData) judge(review, query);
  createFromQuery(review, into, query, objtype === 'OBJECT_MATVIEW' ? 'materialized view' : 'table');
}

export const CREATE_RULES: Rules = {
  CreateStmt: (review, statement) => createTable(review, statement),
  CreateForeignTableStmt: (review, { base = {} }) => createTable(review, base, 'foreign table'),
  CreateTableAsStmt: createTableAs,
  CreateSchemaStmt: (review, { schemaname = '', schemaElts = [] }, judge) => {
    const { searchPath } = review.schema;
    review.schema.searchPath = [schemaname, ...searchPath];
    for (const element of schemaElts) judge(review, element);
    review.schema.searchPath = searchPath;
  },
  CreateExtensionStmt: (review) => void (review.schema.extended = true),
};
