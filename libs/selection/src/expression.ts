import type { Sql } from '@teal/admin';
import type { Column, Hop, Model, ValueType } from '@teal/model';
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

export type Expression = SqlExpression | Aggregate;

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

export function expressionOf(column: Column): Expression | undefined {
  return (column as Partial<ComputedColumn>).expression;
}

/** The table's own columns that a column's value comes from. */
export function columnsRead(column: Column): Column[] {
  const expression = expressionOf(column);
  if (!expression) return [column];
  if (expression.kind === 'aggregate') return expression.hops[0]?.hop.pairs.map((pair) => pair.from) ?? [];
  return expression.parts.flatMap((part) =>
    typeof part === 'string' || 'value' in part ? [] : columnsRead(part),
  );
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
