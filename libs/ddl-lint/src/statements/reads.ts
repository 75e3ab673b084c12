import type { Node, RangeVar, SelectStmt } from 'libpg-query';
import { familyOf, findRelation, findRoutines } from '../catalog/lookup.js';
import type { Relation } from '../catalog/schema.js';
import type { Review } from '../review.js';
import { as, columnName, each, findAll, nameOf } from '../syntax/nodes.js';
import { conjuncts, isLimited, reachOf } from './row-bounds.js';

export function isLarge(review: Review, relation: Relation): boolean {
  return relation.kind === 'view' || familyOf(review.schema, relation).some(({ large }) => large);
}

/** Whether a query on one table can stop after a few rows: a LIMIT in an index's order, or the end of an index. */
function stopsEarly(review: Review, table: Relation, select: SelectStmt, firstOnly: boolean): boolean {
  if (
    select.fromClause?.length !== 1 ||
    !as(select.fromClause[0], 'RangeVar') ||
    (select.groupClause ?? select.distinctClause)
  )
    return false;
  const leads = (node: Node | undefined): boolean =>
    table.indexes.some(({ keys: [first] }) => first && first.name === columnName(node));
  const filtered = conjuncts(select.whereClause).some((condition) => !leads(as(condition, 'A_Expr')?.lexpr));
  if (filtered) return false;
  const aggregates = findAll(select.targetList, 'FuncCall').filter(({ funcname }) =>
    findRoutines(review.schema, nameOf(funcname)).some(({ aggregate }) => aggregate),
  );
  if (aggregates.length > 0)
    return aggregates.every(
      ({ funcname, args }) => /^(min|max)$/.test(nameOf(funcname).name) && leads(args?.[0]),
    );
  return (
    (firstOnly || isLimited(select)) && each(select.sortClause, 'SortBy').every(({ node }) => leads(node))
  );
}

/** Each SELECT in a tree. The sides of a UNION come without their tag. */
export function selectsIn(tree: unknown): SelectStmt[] {
  const sides = (select: SelectStmt): SelectStmt[] => [
    select,
    ...[select.larg, select.rarg].flatMap((side) => (side ? sides(side) : [])),
  ];
  return findAll(tree, 'SelectStmt').flatMap(sides);
}

/** The relations that a FROM list names itself, not through a subquery. */
export function rangesIn(items: readonly (Node | undefined)[] | undefined): RangeVar[] {
  return (items ?? []).flatMap((item) => {
    const [range, join] = [as(item, 'RangeVar'), as(item, 'JoinExpr')];
    return range ? [range] : rangesIn(join && [join.larg, join.rarg]);
  });
}

/** The tables that a statement's queries read in full, or may have to. */
export function readsMany(review: Review, statement: unknown): Relation[] {
  const common = new Set(findAll(statement, 'CommonTableExpr').map(({ ctename }) => ctename));
  const tests = findAll(statement, 'SubLink').filter(({ subLinkType }) => subLinkType === 'EXISTS_SUBLINK');
  return selectsIn(statement).flatMap((select) =>
    rangesIn(select.fromClause).flatMap((range) => {
      const table =
        !range.schemaname && common.has(range.relname)
          ? undefined
          : findRelation(review.schema, nameOf(range));
      if (!table || !isLarge(review, table)) return [];
      const firstOnly = tests.some(({ subselect }) => as(subselect, 'SelectStmt') === select);
      return stopsEarly(review, table, select, firstOnly) ||
        reachOf(review, table, range, select, statement).indexed
        ? []
        : [table];
    }),
  );
}
