import type { Node, RangeVar, SelectStmt, ViewStmt } from 'libpg-query';
import { findColumn, findRelation } from '../catalog/lookup.js';
import type { Column, ColumnType, Relation } from '../catalog/schema.js';
import type { Review } from '../review.js';
import { as, columnName, columnNames, each, findAll, nameOf, withoutCasts, words } from '../syntax/nodes.js';
import { resolveType } from '../types/column-type.js';
import { addRelation, existing } from './relations.js';
import { calledRoutines } from './volatility.js';

const UNKNOWN: ColumnType = {
  type: { id: 'unknown', schema: 'pg_catalog', name: 'unknown', category: 'X' },
  modifiers: [],
  array: false,
};

interface Source {
  readonly alias: string | undefined;
  readonly columns: readonly Column[];
}

function sourcesOf(
  review: Review,
  item: Node | undefined,
  common: ReadonlyMap<string | undefined, Column[]>,
): Source[] {
  const [range, join, subquery] = [as(item, 'RangeVar'), as(item, 'JoinExpr'), as(item, 'RangeSubselect')];
  if (join) return [join.larg, join.rarg].flatMap((side) => sourcesOf(review, side, common));
  if (subquery) {
    const columns = outputOf(review, as(subquery.subquery, 'SelectStmt'), words(subquery.alias?.colnames));
    return [{ alias: subquery.alias?.aliasname, columns }];
  }
  const columns = range && (common.get(range.relname) ?? findRelation(review.schema, nameOf(range))?.columns);
  return columns ? [{ alias: range.alias?.aliasname ?? range.relname, columns }] : [];
}

/** The columns that a query gives. `source` is set on those that are a plain column of what it reads. */
export function outputOf(
  review: Review,
  select: SelectStmt | undefined,
  names: readonly string[] = [],
): Column[] {
  if (select?.larg) return outputOf(review, select.larg, names);
  const common = new Map(
    each(select?.withClause?.ctes, 'CommonTableExpr').map(({ ctename, ctequery, aliascolnames }) => [
      ctename,
      outputOf(review, as(ctequery, 'SelectStmt'), words(aliascolnames)),
    ]),
  );
  const sources = (select?.fromClause ?? []).flatMap((item) => sourcesOf(review, item, common));
  const output = each(select?.targetList, 'ResTarget').flatMap(
    ({ name, val }): Pick<Column, 'name' | 'type' | 'source'>[] => {
      const fields = as(val, 'ColumnRef')?.fields;
      const qualifier = as(fields?.at(-2), 'String')?.sval;
      const visible = sources
        .filter(({ alias }) => qualifier === undefined || alias === qualifier)
        .flatMap(({ columns }) => columns);
      if (as(fields?.at(-1), 'A_Star'))
        return visible.map((source) => ({ name: source.name, type: source.type, source }));
      const source = visible.find((column) => column.name === columnName(val));
      const cast = as(val, 'TypeCast');
      const inner = withoutCasts(val);
      const implied = columnName(inner) ?? words(as(inner, 'FuncCall')?.funcname).at(-1) ?? '?column?';
      return [
        {
          name: name ?? implied,
          type: cast ? resolveType(review.schema, cast.typeName) : (source?.type ?? UNKNOWN),
          source,
        },
      ];
    },
  );
  const count = Math.max(output.length, names.length);
  return Array.from({ length: count }, (_, place) => ({
    id: review.newId(),
    type: UNKNOWN,
    ...output[place],
    name: names[place] ?? output[place]?.name ?? '',
    notNull: false,
  }));
}

const relationsIn = (review: Review, ranges: readonly RangeVar[]): Relation[] =>
  ranges.flatMap((range) => findRelation(review.schema, nameOf(range)) ?? []);

export function needsOf(review: Review, query: Node | undefined): string[] {
  const relations = relationsIn(review, findAll(query, 'RangeVar'));
  const names = columnNames(query);
  const star = findAll(query, 'A_Star').length > 0;
  const columns = relations.flatMap((relation) =>
    star ? relation.columns : names.flatMap((name) => findColumn(relation, name) ?? []),
  );
  return [...relations, ...columns, ...calledRoutines(review.schema, query)].map(({ id }) => id);
}

/** The one table that PostgreSQL passes writes on to, if the query is simple enough for that. */
function baseOf(review: Review, select: SelectStmt | undefined): Relation | undefined {
  if (select?.fromClause?.length !== 1) return undefined;
  const { withClause, distinctClause, groupClause, havingClause, limitCount, limitOffset, targetList } =
    select;
  const summarises =
    findAll(targetList, 'FuncCall').some(({ over }) => over) ||
    (findAll(targetList, 'SubLink').length === 0 &&
      calledRoutines(review.schema, targetList).some(({ aggregate }) => aggregate));
  if (
    summarises ||
    (withClause ?? distinctClause ?? groupClause ?? havingClause ?? limitCount ?? limitOffset)
  )
    return undefined;
  return relationsIn(review, each(select.fromClause, 'RangeVar')).find(({ writable }) => writable);
}

export function createView(review: Review, { view: range, query, aliases, replace }: ViewStmt): void {
  const select = as(query, 'SelectStmt');
  const [columns, base, needs] = [
    outputOf(review, select, words(aliases)),
    baseOf(review, select),
    needsOf(review, query),
  ];
  const view = (replace ? existing(review, range) : undefined) ?? addRelation(review, range, 'view');
  review.lock(view, 'ACCESS EXCLUSIVE');
  // OR REPLACE can only add columns, and other views still depend on the ones that were there.
  view.columns = [...view.columns, ...columns.slice(view.columns.length)];
  view.columns.forEach((column, place) => (column.source = columns[place]?.source));
  Object.assign(view, { base, needs, writable: base !== undefined });
}
