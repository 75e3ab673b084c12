import type { A_Expr, ColumnRef, Node, RangeVar, SelectStmt, SubLink, WithClause } from 'libpg-query';
import { findColumn, findRelation } from '../catalog/lookup.js';
import type { Column, Relation } from '../catalog/schema.js';
import type { Review } from '../review.js';
import { as, columnName, findAll, literal, nameOf, walk, withoutCasts, words } from '../syntax/nodes.js';

/** The most rows that still count as one batch. */
const BATCH = 10_000;

/** What SELECT, UPDATE and DELETE have in common. */
export interface Query {
  readonly whereClause?: Node;
  readonly fromClause?: Node[];
  readonly usingClause?: Node[];
  readonly withClause?: WithClause;
}

export interface Reach {
  /** However large the table grows, the rows matched are few. */
  readonly few: boolean;
  /** And an index finds them. */
  readonly indexed: boolean;
}

export function conjuncts(node: Node | undefined): Node[] {
  const logic = as(node, 'BoolExpr');
  return logic?.boolop === 'AND_EXPR' ? (logic.args ?? []).flatMap(conjuncts) : node ? [node] : [];
}

/** A variable or an expression is taken to be a batch size. */
export function isLimited(select: SelectStmt | undefined): boolean {
  const limit = literal(select?.limitCount);
  return (
    select?.valuesLists !== undefined ||
    (select?.limitCount !== undefined && limit !== null && !(Number(limit) > BATCH))
  );
}

/** Reads one table's share of a WHERE clause. */
class Conditions {
  /** Columns that equal one of a few values. */
  readonly pinned = new Set<Column>();
  byAddress = false;
  private readonly ranges = new Map<Column, { from?: number; to?: number }>();
  private readonly smallSources: (string | undefined)[];
  private readonly others: Relation[];
  private readonly qualifiers: Set<string | undefined>;

  constructor(
    review: Review,
    private readonly table: Relation,
    private readonly range: RangeVar,
    query: Query,
    private readonly limited: ReadonlySet<string | undefined>,
  ) {
    const sources = [query.fromClause, query.usingClause];
    const ranges = findAll(sources, 'RangeVar').filter((other) => other !== range);
    this.others = ranges.flatMap((other) => findRelation(review.schema, nameOf(other)) ?? []);
    this.smallSources = [
      ...findAll(sources, 'RangeSubselect')
        .filter(({ subquery }) => this.isSmall(subquery))
        .map(({ alias }) => alias?.aliasname),
      ...ranges
        .filter(({ relname }) => limited.has(relname))
        .map(({ alias, relname }) => alias?.aliasname ?? relname),
    ];
    this.qualifiers = new Set([range, ...ranges].map(({ alias, relname }) => alias?.aliasname ?? relname));
    for (const { alias } of findAll(sources, 'RangeSubselect')) this.qualifiers.add(alias?.aliasname);
    for (const condition of conjuncts(query.whereClause)) this.read(condition);
  }

  /** Whole-number columns held to a narrow range. Keys are taken to start near zero, and two variables to mark a batch. */
  get narrowed(): Column[] {
    return [...this.ranges]
      .filter(
        ([, { from, to }]) => to !== undefined && (from === undefined ? to <= BATCH : !(to - from > BATCH)),
      )
      .map(([column]) => column);
  }

  private isSmall(subquery: Node | undefined): boolean {
    const select = as(subquery, 'SelectStmt');
    const sources = findAll(select?.fromClause, 'RangeVar');
    return (
      isLimited(select) || (sources.length > 0 && sources.every(({ relname }) => this.limited.has(relname)))
    );
  }

  private own(node: Node | undefined): string | undefined {
    const qualifier = words(as(node, 'ColumnRef')?.fields).at(-2);
    return qualifier === undefined || qualifier === (this.range.alias?.aliasname ?? this.range.relname)
      ? columnName(node)
      : undefined;
  }

  /** Constants, variables and the columns of a small source give few values; a table's columns do not. */
  private givesFew(node: Node | undefined): boolean {
    let few = true;
    walk([node], (key, value) => {
      if (key === 'SubLink') {
        const { subLinkType, subselect } = value as SubLink;
        few &&= subLinkType === 'EXPR_SUBLINK' || this.isSmall(subselect);
        return false;
      }
      if (key !== 'ColumnRef') return true;
      const [name, qualifier] = words((value as ColumnRef).fields).reverse();
      few &&=
        qualifier === undefined
          ? ![this.table, ...this.others].some((table) => findColumn(table, name))
          : this.smallSources.includes(qualifier) || !this.qualifiers.has(qualifier);
      return false;
    });
    return few;
  }

  private pin(node: Node | undefined): void {
    for (const item of as(node, 'RowExpr')?.args ?? [node]) {
      const column = findColumn(this.table, this.own(item));
      if (column) this.pinned.add(column);
      this.byAddress ||= this.own(item) === 'ctid';
    }
  }

  private bound(node: Node | undefined, side: 'from' | 'to', value: Node | undefined): void {
    const column = findColumn(this.table, this.own(node));
    if (
      !column?.type.type.name.startsWith('int') ||
      !this.givesFew(value) ||
      as(withoutCasts(value), 'SubLink')
    )
      return;
    const range = { ...this.ranges.get(column), [side]: Number(literal(value)) };
    this.ranges.set(column, range);
  }

  private compare({ kind, name, lexpr, rexpr }: A_Expr): void {
    const operator = words(name).at(-1) ?? '';
    if (kind === 'AEXPR_BETWEEN') {
      const [from, to] = as(rexpr, 'List')?.items ?? [];
      this.bound(lexpr, 'from', from);
      this.bound(lexpr, 'to', to);
    } else if (operator === '=' && (kind === 'AEXPR_OP' || kind === 'AEXPR_IN' || kind === 'AEXPR_OP_ANY')) {
      if (this.givesFew(rexpr)) this.pin(lexpr);
      if (this.givesFew(lexpr) && kind === 'AEXPR_OP') this.pin(rexpr);
    } else if (kind === 'AEXPR_OP' && /^[<>]=?$/.test(operator)) {
      const below = operator.startsWith('<');
      this.bound(lexpr, below ? 'to' : 'from', rexpr);
      this.bound(rexpr, below ? 'from' : 'to', lexpr);
    }
  }

  private read(condition: Node): void {
    const [operation, link] = [as(condition, 'A_Expr'), as(condition, 'SubLink')];
    const equality = link?.subLinkType === 'ANY_SUBLINK' && (words(link.operName)[0] ?? '=') === '=';
    if (operation) this.compare(operation);
    else if (equality && this.isSmall(link.subselect)) this.pin(link.testexpr);
  }
}

const limitedNames = (tree: unknown): Set<string | undefined> =>
  new Set(
    findAll(tree, 'CommonTableExpr')
      .filter(({ ctequery }) => isLimited(as(ctequery, 'SelectStmt')))
      .map(({ ctename }) => ctename),
  );

/** How much of a table a query touches. `statement` is the whole statement, whose WITH queries it may use. */
export function reachOf(
  review: Review,
  table: Relation,
  range: RangeVar,
  query: Query,
  statement: unknown,
): Reach {
  const logic = as(query.whereClause, 'BoolExpr');
  if (logic?.boolop === 'OR_EXPR') {
    const parts = (logic.args ?? []).map((whereClause) =>
      reachOf(review, table, range, { ...query, whereClause }, statement),
    );
    return { few: parts.every(({ few }) => few), indexed: parts.every(({ indexed }) => indexed) };
  }
  const never = conjuncts(query.whereClause).some(
    (node) => literal(node) === 'false' || as(node, 'CurrentOfExpr'),
  );
  const conditions = new Conditions(review, table, range, query, limitedNames(statement));
  const held = [...conditions.pinned, ...conditions.narrowed];
  const indexes = table.indexes.filter(({ valid, computed }) => valid && computed === '');
  const byKey = indexes.some(({ unique, keys }) => unique && keys.every((key) => key && held.includes(key)));
  const selective = held.filter((column) => column.selective);
  const indexed =
    never ||
    conditions.byAddress ||
    byKey ||
    indexes.some(({ keys: [first] }) => first && selective.includes(first));
  return { few: indexed || selective.length > 0, indexed };
}
