import type { AlterTableCmd, Constraint as Written, IndexStmt } from 'libpg-query';
import { describeIndex } from '../catalog/describe-index.js';
import { familyOf, findColumn, getColumn, getRelation, label, missing } from '../catalog/lookup.js';
import type { Constraint, Index, Relation } from '../catalog/schema.js';
import { implies, knownOf } from '../proof/implies.js';
import { notNull, toPredicate } from '../proof/predicate.js';
import type { Review } from '../review.js';
import { as, columnNames, each, nameOf, words } from '../syntax/nodes.js';
import { chooseName } from './choose-name.js';
import { noteLostArbiter } from './indexes.js';

const VALIDATE_APART = 'Add it NOT VALID, commit, and then VALIDATE CONSTRAINT, which lets writes go on.';

export function requireValue(review: Review, table: Relation, name: string | undefined): void {
  const column = getColumn(table, name);
  if (!implies(knownOf(table, 'stored'), notNull(column))) {
    review.scan(
      table,
      `Making "${column.name}" NOT NULL reads every row of ${label(table)}`,
      `Add CHECK ("${column.name}" IS NOT NULL) NOT VALID, validate it in a transaction of its own, then SET NOT NULL, and drop the check in a later statement.`,
    );
  }
  column.notNull = true;
}

function record(
  review: Review,
  table: Relation,
  written: Written,
  suffix: string,
  rest: Omit<Constraint, 'id' | 'name' | 'valid'>,
): Constraint {
  const named = suffix === 'check' && rest.columns.length > 1 ? [] : rest.columns;
  const name = written.conname ?? chooseName(table, named, suffix);
  const constraint = { id: review.newId(), name, valid: !written.skip_validation, ...rest };
  table.constraints.push(constraint);
  return constraint;
}

function addCheck(review: Review, table: Relation, written: Written): void {
  const columns = columnNames(written.raw_expr).flatMap((name) => findColumn(table, name) ?? []);
  const predicate = toPredicate(written.raw_expr, table);
  const { name, valid } = record(review, table, written, 'check', { kind: 'check', columns, predicate });
  if (valid) review.scan(table, `Adding "${name}" tests every row of ${label(table)}`, VALIDATE_APART);
}

function addNotNull(review: Review, table: Relation, written: Written): void {
  const column = getColumn(table, words(written.keys)[0]);
  if (!written.skip_validation) requireValue(review, table, column.name);
  record(review, table, written, 'not_null', {
    kind: 'not null',
    columns: [column],
    predicate: notNull(column),
  });
}

function addForeignKey(review: Review, table: Relation, written: Written, allNull: boolean): void {
  const references = getRelation(review.schema, nameOf(written.pktable));
  const columns = words(written.fk_attrs).map((name) => getColumn(table, name));
  review.lock(familyOf(review.schema, references), 'SHARE ROW EXCLUSIVE');
  const { name, valid } = record(review, table, written, 'fkey', {
    kind: 'foreign key',
    columns,
    references,
  });
  if (valid && !allNull)
    review.scan(table, `Adding "${name}" looks up every row of ${label(table)}`, VALIDATE_APART);
}

function buildIndex(review: Review, table: Relation, written: Written): Index {
  const exclusion = written.contype === 'CONSTR_EXCLUSION';
  const statement: IndexStmt = {
    unique: !exclusion,
    nulls_not_distinct: written.nulls_not_distinct,
    accessMethod: written.access_method,
    whereClause: written.where_clause,
    indexParams: exclusion
      ? each(written.exclusions, 'List').flatMap(({ items = [] }) => items.slice(0, 1))
      : words(written.keys).map((name) => ({ IndexElem: { name } })),
  };
  const index = { ...describeIndex(review.newId(), table, statement), exclusion };
  table.indexes.push(index);
  review.scan(
    table,
    `This constraint builds an index over all of ${label(table)}`,
    exclusion
      ? 'PostgreSQL cannot build an exclusion constraint concurrently. Use a unique index if one will do, or add it to a new table and move the rows in batches.'
      : `CREATE UNIQUE INDEX CONCURRENTLY first, then ADD CONSTRAINT … ${written.contype === 'CONSTR_PRIMARY' ? 'PRIMARY KEY' : 'UNIQUE'} USING INDEX.`,
  );
  return index;
}

function addKey(review: Review, table: Relation, written: Written): void {
  const { indexname, contype } = written;
  const index =
    indexname === undefined
      ? buildIndex(review, table, written)
      : (table.indexes.find(({ name }) => name === indexname) ?? missing('index', { name: indexname }));
  const columns = index.keys.filter((key) => key !== undefined);
  const primary = contype === 'CONSTR_PRIMARY';
  if (primary) for (const { name } of columns) requireValue(review, table, name);
  const conname = written.conname ?? indexname ?? (primary ? chooseName(table, [], 'pkey') : undefined);
  index.name = record(review, table, { conname }, index.exclusion ? 'excl' : 'key', {
    kind: 'index',
    columns,
  }).name;
}

export function addConstraint(review: Review, table: Relation, written: Written, allNull = false): void {
  const { contype } = written;
  if (contype === 'CONSTR_PRIMARY' || contype === 'CONSTR_UNIQUE' || contype === 'CONSTR_EXCLUSION')
    addKey(review, table, written);
  else if (contype === 'CONSTR_NOTNULL') addNotNull(review, table, written);
  else if (!written.is_enforced) return;
  else if (contype === 'CONSTR_CHECK') addCheck(review, table, written);
  else if (contype === 'CONSTR_FOREIGN') addForeignKey(review, table, written, allNull);
}

const getConstraint = (table: Relation, name = ''): Constraint =>
  table.constraints.find((constraint) => constraint.name === name) ??
  missing('constraint', { schema: table.name, name });

export function validateConstraint(review: Review, table: Relation, { name }: AlterTableCmd): void {
  if (getConstraint(table, name).valid) return;
  const family = familyOf(review.schema, table);
  review.scan(
    family,
    `Validating "${name}" reads every row of ${label(table)}`,
    'Validate it in a statement and a transaction of its own.',
  );
  for (const constraint of family
    .flatMap(({ constraints }) => constraints)
    .filter((each) => each.name === name)) {
    constraint.valid = true;
    if (constraint.kind === 'not null') for (const column of constraint.columns) column.notNull = true;
  }
}

export function alterConstraint(review: Review, table: Relation, { def }: AlterTableCmd): void {
  const change = as(def, 'ATAlterConstraint');
  if (!change?.alterEnforceability || !change.is_enforced) return;
  if (table.constraints.some(({ name, valid }) => name === change.conname && valid)) return;
  review.scan(
    familyOf(review.schema, table),
    `Enforcing "${change.conname}" looks up every row of ${label(table)}`,
    `Drop it. ${VALIDATE_APART}`,
  );
}

export function dropConstraint(review: Review, table: Relation, { name }: AlterTableCmd): void {
  // Dropping what the imagined catalog lacks harms nobody, whether or not PostgreSQL finds it.
  for (const member of familyOf(review.schema, table)) {
    const constraint = member.constraints.find((each) => each.name === name);
    if (!constraint) continue;
    review.lock([member, ...(constraint.references ? [constraint.references] : [])], 'ACCESS EXCLUSIVE');
    member.constraints = member.constraints.filter((each) => each !== constraint);
    if (constraint.kind === 'not null') for (const column of constraint.columns) column.notNull = false;
    const index = constraint.kind === 'index' ? member.indexes.find((each) => each.name === name) : undefined;
    if (index) noteLostArbiter(review, member, index);
    member.indexes = member.indexes.filter((each) => each !== index);
  }
}
