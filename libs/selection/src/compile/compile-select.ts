import { type Column, type Hop, quoteName, quoteTable, type StoredRow, type Table } from '@teal/model';
import type { Cell, Statement } from '@teal/platform';
import { type Condition, EVERY_ROW, rowByRow } from '../condition.js';
import type { SortTerm } from '../ordering.js';
import { columnsRead } from '../expression.js';
import { Bindings } from './bindings.js';
import { columnSql, comparableSql, compileCondition, joinSql } from './compile-condition.js';
import { compileSeek, type Seek } from './compile-seek.js';

export interface Output {
  readonly column: Column;
  /** The caller needs no more than this many characters, so a huge value can stay in the database. */
  readonly enough?: number;
}

/** A to-one relation whose columns come back with each row. */
export interface Join {
  readonly hops: readonly { readonly hop: Hop; readonly scope: Condition }[];
  readonly outputs: readonly Output[];
}

export interface Select {
  readonly table: Table;
  readonly outputs: readonly Output[];
  readonly where: Condition;
  readonly joins?: readonly Join[];
  readonly order?: readonly SortTerm[];
  readonly seek?: Seek;
  readonly limit: number;
  readonly offset?: number;
  readonly lock?: 'UPDATE' | 'NO KEY UPDATE';
  /** Takes the plan out of PostgreSQL's hands: look only at so many rows in order, or find all that match before sorting any. */
  readonly approach?: { readonly firstRows: number } | 'match-first';
}

export interface Selected {
  readonly row: StoredRow;
  /** For each join, its row; all NULL where there is none. */
  readonly joined: readonly StoredRow[];
  readonly sortValues: readonly Cell[];
}

export interface CompiledSelect extends Statement {
  readonly decode: (cells: readonly Cell[]) => Selected;
}

function isCut({ column, enough }: Output): boolean {
  const { widget, textual = false, maxLength = Infinity } = column.type;
  return (
    enough !== undefined && (widget === 'binary' || widget === 'json' || (textual && maxLength > enough))
  );
}

function outputSql(alias: string, output: Output, bindings: Bindings): string {
  const { column, enough } = output;
  const sql = columnSql(alias, column, bindings);
  if (!isCut(output)) return sql;
  return column.type.widget === 'binary'
    ? `substring(${sql} FOR ${enough})`
    : `left(${sql}::text, ${enough})`;
}

/** Adds the LEFT JOINs of a chain of to-one hops to `from`, and gives the alias of its end. */
export function leftJoin(from: string[], start: string, hops: Join['hops'], sql: Bindings): string {
  return hops.reduce((near, { hop, scope }) => {
    const far = sql.alias();
    from.push(
      `LEFT JOIN ${quoteTable(hop.table)} ${far} ON ${joinSql(hop, near, far, sql)} AND ${compileCondition(scope, far, sql)}`,
    );
    return far;
  }, start);
}

function orderBy(order: readonly SortTerm[], expressions: readonly string[]): string {
  const terms = order.map((term, index) => `${expressions[index]}${term.descending ? ' DESC' : ''}`);
  return terms.length > 0 ? ` ORDER BY ${terms.join(', ')}` : '';
}

const sortName = (index: number): string => `"teal sort ${index}"`;

/** The rows that the page is taken from, and what is left to test of them. The order must be by the table's own columns. */
function sourceOf(
  { table, where, order = [], seek, approach }: Select,
  sql: Bindings,
): { from: string; where: Condition } {
  if (!approach) return { from: quoteTable(table), where };
  const alias = sql.alias();
  // PostgreSQL drops the columns that nothing uses.
  const columns = [...table.columns.values()]
    .filter((column) => column.may.select)
    .map((column) => columnSql(alias, column, sql));
  const rows = `SELECT ${columns.join(', ')} FROM ${quoteTable(table)} ${alias}`;
  // OFFSET keeps the planner from merging the subquery with the sort outside it.
  if (approach === 'match-first')
    return { from: `(${rows} WHERE ${compileCondition(where, alias, sql)} OFFSET 0)`, where: EVERY_ROW };
  const sorts = order.map(({ column }) => comparableSql(alias, column, sql));
  const start = seek ? ` WHERE ${compileSeek(seek, order, sorts, sql)}` : '';
  return {
    from: `(${rows}${start}${orderBy(order, sorts)} LIMIT ${sql.bind(approach.firstRows)})`,
    where: rowByRow(where),
  };
}

/** The page's own rows, with their sort values. */
function pageSql(select: Select, sql: Bindings): string {
  const { outputs, joins = [], order = [], seek, limit, offset, lock } = select;
  const alias = sql.alias();
  const source = sourceOf(select, sql);
  const from = [`${source.from} ${alias}`];
  const sorts = order.map(({ steps, column }) => {
    const hops = steps.map(({ relation, scope }) => ({ hop: relation.hops[0], scope }));
    return comparableSql(leftJoin(from, alias, hops, sql), column, sql);
  });
  const joinColumns = joins.flatMap(
    (join) => join.hops[0]?.hop.pairs.flatMap((pair) => columnsRead(pair.from)) ?? [],
  );
  const names = new Set(
    [...outputs.flatMap((output) => columnsRead(output.column)), ...joinColumns].map((column) => column.name),
  );
  const list = [
    ...[...names].map((name) => `${alias}.${quoteName(name)}`),
    ...sorts.map((sort, index) => `${sort} AS ${sortName(index)}`),
    ...(order.length === 0 && joins.length > 0 && limit > 1
      ? [`row_number() OVER () AS ${sortName(0)}`]
      : []),
  ];
  const where =
    compileCondition(source.where, alias, sql) + (seek ? ` AND ${compileSeek(seek, order, sorts, sql)}` : '');
  const window = `LIMIT ${sql.bind(limit)}${offset ? ` OFFSET ${sql.bind(offset)}` : ''}`;
  return `SELECT ${list.join(', ')} FROM ${from.join(' ')} WHERE ${where}${orderBy(order, sorts)} ${window}${lock ? ` FOR ${lock} OF ${alias}` : ''}`;
}

/** A view of some of a result row's cells. All rows of a result share `places`. */
class SelectedRow implements StoredRow {
  constructor(
    private readonly cells: readonly Cell[],
    private readonly places: ReadonlyMap<Column, number>,
  ) {}

  get(column: Column): Cell | undefined {
    const place = this.places.get(column);
    return place === undefined ? undefined : this.cells[place];
  }
}

/** Whether a sort's value is among the outputs anyway, whole and as it is compared. */
function isOutput({ steps, column }: SortTerm, outputs: readonly Output[]): boolean {
  const isWhole = (output: Output): boolean => output.column === column && !isCut(output);
  return steps.length === 0 && !column.type.compareAs && outputs.some(isWhole);
}

function decoder(
  outputs: readonly Output[],
  joins: readonly Join[],
  order: readonly SortTerm[],
): CompiledSelect['decode'] {
  let next = 0;
  const placesOf = (wanted: readonly Output[]): Map<Column, number> =>
    new Map(wanted.map(({ column }) => [column, next++]));
  const [own, joined] = [placesOf(outputs), joins.map((join) => placesOf(join.outputs))];
  const sorts = order.map((term) => (isOutput(term, outputs) ? own.get(term.column) : undefined) ?? next++);
  return (cells) => ({
    row: new SelectedRow(cells, own),
    joined: joined.map((places) => new SelectedRow(cells, places)),
    sortValues: sorts.map((place) => cells[place] ?? null),
  });
}

/** The page is cut first and joined after, so a join costs the same however many rows match. */
export function compileSelect(select: Select): CompiledSelect {
  const { outputs, joins = [], order = [], limit } = select;
  const sql = new Bindings();
  const from = [`(${pageSql(select, sql)}) page`];
  const sorts = order.map((_, index) => `page.${sortName(index)}`);
  const list = [
    ...outputs.map((output) => outputSql('page', output, sql)),
    ...joins.flatMap((join) => {
      const alias = leftJoin(from, 'page', join.hops, sql);
      return join.outputs.map((output) => outputSql(alias, output, sql));
    }),
    ...sorts.filter((_, index) => order[index] && !isOutput(order[index], outputs)),
  ];
  const keepOrder =
    order.length === 0 && joins.length > 0 && limit > 1
      ? ` ORDER BY page.${sortName(0)}`
      : orderBy(order, sorts);
  return {
    ...sql.statement(`SELECT ${list.join(', ')} FROM ${from.join(' ')}${keepOrder}`),
    decode: decoder(outputs, joins, order),
  };
}
