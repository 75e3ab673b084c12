import type { CopyStmt, Node, RangeVar, SelectStmt } from 'libpg-query';
import { familyOf, findRelation, getRelation, label } from '../catalog/lookup.js';
import type { Relation } from '../catalog/schema.js';
import { Unreadable } from '../finding.js';
import type { Review } from '../review.js';
import { as, findAll, isOn, nameOf } from '../syntax/nodes.js';
import { createFromQuery } from './create-table.js';
import { isLarge, rangesIn, readsMany, selectsIn } from './reads.js';
import { followCalls } from './routines.js';
import { isLimited, type Query, reachOf } from './row-bounds.js';
import type { Judge, Rules } from './rule.js';

const BATCHES =
  'Work in batches of a few thousand rows by key, each in a transaction of its own, as in WHERE id > $1 AND id <= $2.';
const UNLOCKED = 'Run it before the lock is taken, or after it is released.';

function lockRows(review: Review, table: Relation, doing: string): void {
  if (!review.isInUse(table) || !isLarge(review, table)) return;
  review.report({
    kind: 'blocks',
    message: `${doing} locks more rows of ${label(table)} the larger it is, and whoever writes one waits for the commit.`,
    fix: BATCHES,
  });
}

function judgeWrite(
  review: Review,
  verb: string,
  query: Query & { relation?: RangeVar },
  statement: Node,
): void {
  const table = getRelation(review.schema, nameOf(query.relation));
  const reach = reachOf(review, table, query.relation ?? {}, query, statement);
  if (!reach.indexed && isLarge(review, table))
    review.linger(`${verb} may read all of ${label(table)}`, UNLOCKED);
  if (!reach.few) lockRows(review, table, verb);
  else if (review.repeating) lockRows(review, table, `${verb} in a loop that never commits`);
  if (verb === 'DELETE' && table.existing && !query.whereClause) {
    review.report({
      kind: 'destroys',
      message: `DELETE removes every row of ${label(table)}.`,
      fix: 'Make sure that the rows are not needed, and accept this finding with the reason.',
    });
  }
}

function judgeRowLocks(review: Review, select: SelectStmt, statement: Node): void {
  if (!select.lockingClause || isLimited(select)) return;
  for (const range of rangesIn(select.fromClause)) {
    const table = findRelation(review.schema, nameOf(range));
    if (table && !reachOf(review, table, range, select, statement).few)
      lockRows(review, table, 'SELECT … FOR');
  }
}

function fill(review: Review, table: Relation): void {
  for (const member of familyOf(review.schema, table)) member.large ||= member.kind === 'table';
}

/** SELECT, INSERT, UPDATE, DELETE and MERGE, with whatever their WITH clauses hold. */
function judgeQuery(review: Review, statement: Node, judge: Judge): void {
  const read = readsMany(review, statement);
  for (const update of findAll(statement, 'UpdateStmt')) judgeWrite(review, 'UPDATE', update, statement);
  for (const removal of findAll(statement, 'DeleteStmt')) judgeWrite(review, 'DELETE', removal, statement);
  for (const { relation, sourceRelation, joinCondition, mergeWhenClauses } of findAll(
    statement,
    'MergeStmt',
  )) {
    const clauses = findAll(mergeWhenClauses, 'MergeWhenClause').filter(
      ({ commandType }) => commandType === 'CMD_UPDATE' || commandType === 'CMD_DELETE',
    );
    const unmatched = clauses.some(({ matchKind }) => matchKind === 'MERGE_WHEN_NOT_MATCHED_BY_SOURCE');
    const query = {
      relation,
      fromClause: sourceRelation && [sourceRelation],
      whereClause: unmatched ? undefined : joinCondition,
    };
    if (clauses.length > 0) judgeWrite(review, 'MERGE', query, statement);
    read.push(...readsMany(review, { SelectStmt: { fromClause: query.fromClause } }));
  }
  for (const select of selectsIn(statement)) judgeRowLocks(review, select, statement);
  for (const table of read) review.linger(`This query may read all of ${label(table)}`, UNLOCKED);
  for (const { relation, onConflictClause } of findAll(statement, 'InsertStmt')) {
    const table = getRelation(review.schema, nameOf(relation));
    if (read.length === 0) continue;
    if (onConflictClause?.action === 'ONCONFLICT_UPDATE') lockRows(review, table, 'ON CONFLICT DO UPDATE');
    fill(review, table);
  }
  followCalls(review, statement, judge);
  const into = as(statement, 'SelectStmt')?.intoClause;
  if (into) createFromQuery(review, into, statement, 'table');
}

function copy(review: Review, { relation, query, is_from, is_program }: CopyStmt, judge: Judge): void {
  if (is_program) throw Unreadable.noRule('the program of Copy');
  if (query) return judge(review, query);
  const table = getRelation(review.schema, nameOf(relation));
  if (is_from) fill(review, table);
  review.scan(familyOf(review.schema, table), `COPY takes as long as its data for ${label(table)}`, UNLOCKED);
}

export const DATA_RULES: Rules = {
  SelectStmt: (review, SelectStmt, judge) => judgeQuery(review, { SelectStmt }, judge),
  InsertStmt: (review, InsertStmt, judge) => judgeQuery(review, { InsertStmt }, judge),
  UpdateStmt: (review, UpdateStmt, judge) => judgeQuery(review, { UpdateStmt }, judge),
  DeleteStmt: (review, DeleteStmt, judge) => judgeQuery(review, { DeleteStmt }, judge),
  MergeStmt: (review, MergeStmt, judge) => judgeQuery(review, { MergeStmt }, judge),
  CopyStmt: copy,
  DeclareCursorStmt: (review, { query }, judge) => query && judge(review, query),
  ExplainStmt: (review, { query, options }, judge) =>
    query && isOn(options, 'analyze') ? judge(review, query) : undefined,
  PrepareStmt: (review, { name = '', query }) => void (query && review.prepared.set(name, query)),
  ExecuteStmt: (review, { name = '' }, judge) => {
    const query = review.prepared.get(name);
    if (!query) throw Unreadable.missing(`prepared statement "${name}"`);
    judge(review, query);
  },
};
