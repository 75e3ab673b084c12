import type { Sql } from '@teal/admin';
import { builtInType, type Column, type Hop, type Model, type ValueType } from '@teal/model';
import type { Cell } from '@teal/platform';
import type { Condition } from './condition.js';

type Part = string | Column | { readonly value: Cell };

/** SQL text, with columns of the row and bound values in it. */
export interface SqlExpression {
  readonly kind: 'sql';
  readonly parts: readonly Part[];
}

/** A figure over one row's related rows. Each is a subquery of its own, so two never multiply each other. */
export interface Aggregate {
  readonly kind: 'aggregate';
  readonly fn: 'count' | 'exists' | 'sum' | 'min' | 'max' | 'average';
  readonly hops: readonly { readonly hop: Hop; readonly scope: Condition }[];
  readonly column?: Column;
}

/** A column's value in the rows that meet a condition, and NULL in the others. Without a column, `t` in those rows. */
export interface Guarded {
  readonly kind: 'guarded';
  readonly where: Condition;
  readonly column?: Column;
}

export type Expression = SqlExpression | Aggregate | Guarded;

interface ComputedColumn extends Column {
  readonly expression: Expression;
}

/** An expression that can be selected, compared and sorted wherever a column can. */
export function computedColumn(name: string, type: ValueType, expression: Expression): Column {
  const column: ComputedColumn = {
    ...{
      name,
      type,
      expression,
      baseType: { oid: 0, sqlName: type.name },
      nullable: true,
      default: null,
      comment: null,
    },
    ...{
      numbered: false,
      generated: true,
      indexing: {},
      may: { select: true, insert: false, update: false },
    },
  };
  return column;
}

/** Stands in for a column wherever it is selected, compared or sorted. No index serves it. */
export function maskedColumn(column: Column, where: Condition): Column {
  const masked: ComputedColumn = {
    ...column,
    ...{ nullable: true, indexing: {}, masks: column },
    expression: { kind: 'guarded', where, column },
  };
  return masked;
}

/** Is `t` in the rows that meet a condition. */
export function testColumn(where: Condition): Column {
  return computedColumn('test', builtInType('bool'), { kind: 'guarded', where });
}

export function expressionOf(column: Column): Expression | undefined {
  return (column as Partial<ComputedColumn>).expression;
}

const joinedBy = (hop: Hop): Column[] => hop.pairs.flatMap(({ from }) => columnsRead(from));

function readByExpression(expression: Expression): Column[] {
  if (expression.kind === 'aggregate') return expression.hops.slice(0, 1).flatMap(({ hop }) => joinedBy(hop));
  if (expression.kind === 'guarded')
    return [...columnsTested(expression.where), ...(expression.column ? columnsRead(expression.column) : [])];
  return expression.parts.flatMap((part) =>
    typeof part === 'string' || 'value' in part ? [] : columnsRead(part),
  );
}

/** The table's own columns that a column's value comes from. */
export function columnsRead(column: Column): Column[] {
  const expression = expressionOf(column);
  return expression ? readByExpression(expression) : [column];
}

/** The table's own columns that a condition reads. */
export function columnsTested(condition: Condition): Column[] {
  switch (condition.kind) {
    case 'all':
    case 'any':
      return condition.of.flatMap(columnsTested);
    case 'not':
      return columnsTested(condition.of);
    case 'null':
    case 'compare':
      return columnsRead(condition.column);
    case 'among':
      return condition.columns.flatMap(columnsRead);
    case 'related':
      return joinedBy(condition.hop);
    case 'sql':
      return readByExpression(condition.expression);
    case 'union':
      return [...condition.key];
    case 'together':
      return [
        ...condition.joins.flatMap(({ from, hop }) => (from < 0 ? joinedBy(hop) : [])),
        ...condition.clauses.flat().flatMap(({ at, where }) => (at < 0 ? columnsTested(where) : [])),
      ];
  }
}

/** A tag for Teal's own expressions: a string in `${…}` is bound, never written into the SQL. */
export function expression(
  texts: TemplateStringsArray,
  ...values: readonly (Column | string)[]
): SqlExpression {
  const bound = values.map((value) => (typeof value === 'string' ? { value } : value));
  return { kind: 'sql', parts: texts.flatMap((text, index) => [text, ...bound.slice(index, index + 1)]) };
}

/** A string takes its type from where it stands, as a literal does; the others say theirs. */
function valueParts(
  model: Pick<Model, 'label' | 'fields'>,
  value: Sql['values'][number] | undefined,
): Part[] {
  if (value === undefined) throw new Error(`SQL for ${model.label} has a value that is undefined.`);
  if (value === null || typeof value === 'string') return [{ value }];
  if (value instanceof Date) return [{ value: value.toISOString() }, '::timestamptz'];
  if (typeof value === 'boolean') return [{ value: String(value) }, '::boolean'];
  if (typeof value !== 'object')
    return [
      { value: String(value) },
      typeof value === 'number' && (value | 0) === value ? '::integer' : '::numeric',
    ];
  if (value.kind === 'sql') return [...configuredSql(model, value).parts];
  const column = model.fields.get(value.name)?.column;
  if (!column)
    throw new Error(`SQL for ${model.label} names "${value.name}", which is not one of its fields.`);
  return [column];
}

/** What the configuration wrote with the `sql` tag. */
export function configuredSql(model: Pick<Model, 'label' | 'fields'>, { texts, values }: Sql): SqlExpression {
  return {
    kind: 'sql',
    parts: texts.flatMap((text, index) => [
      text,
      ...(index < values.length ? valueParts(model, values[index]) : []),
    ]),
  };
}
