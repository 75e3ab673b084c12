import { type Access, rowFilterCondition } from '@teal/access';
import type { Annotation, DisplayType, Sql } from '@teal/admin';
import { builtInType, type Field, humanize, type Model, type ValueType } from '@teal/model';
import { all, computedColumn, configuredSql, EVERY_ROW, type Expression, isEveryRow, type Join, maskedColumn, type Step } from '@teal/selection';
import type { ModelAdmin } from '@teal/site';
import { configuredPath } from '../shown.js';

const TYPE_NAMES: Record<DisplayType, string> = {
  text: 'text',
  integer: 'int8',
  decimal: 'numeric',
  boolean: 'bool',
  date: 'date',
  timestamp: 'timestamp',
  timestamptz: 'timestamptz',
};

/** SQL shown as text may give any type, so it is not treated as text in the statement. */
export function displayedType(type: DisplayType = 'text'): ValueType {
  return type === 'text' ? { ...builtInType('unknown'), widget: 'text' } : builtInType(TYPE_NAMES[type]);
}

function computedField(name: string, type: ValueType, expression: Expression): Field {
  return {
    name,
    label: humanize(name),
    help: null,
    column: computedColumn(name, type.stored ?? type, expression),
    type,
    secret: false,
  };
}

/** Undefined when it names a field that is hidden from the person, and NULL in the rows where one is. */
export function sqlField(
  { sight }: Access,
  model: Model,
  name: string,
  sql: Sql,
  type?: DisplayType,
): Field | undefined {
  const guard = sight.guardOfSql(model, sql);
  const field = computedField(name, displayedType(type), configuredSql(model, sql));
  return guard && (isEveryRow(guard) ? field : { ...field, column: maskedColumn(field.column, guard) });
}

/** Each join of some steps, with a step's scope on the join that reaches its target. */
export function hopsOf(steps: readonly Step[]): Join['hops'] {
  return steps.flatMap(({ relation: { hops }, scope }) =>
    hops.map((hop) => ({ hop, scope: hop === hops.at(-1) ? scope : EVERY_ROW })),
  );
}

function figureType(kind: Annotation['kind'], field: Field | undefined): ValueType {
  if (kind === 'count') return { ...builtInType('int4'), name: 'bigint' };
  if (kind === 'exists' || !field) return builtInType('bool');
  // A transformer such as cents to dollars holds for a total and a bound, as it does for one value.
  if (kind === 'min' || kind === 'max' || (kind === 'sum' && field.type.stored)) return field.type;
  return field.type.stored
    ? field.type
    : { ...builtInType('numeric'), widget: kind === 'sum' ? field.type.widget : 'decimal' };
}

/** Undefined when it would read rows that the person may not view. */
export async function annotationField(
  access: Access,
  admin: ModelAdmin,
  name: string,
  annotation: Annotation | Sql,
  type?: DisplayType,
): Promise<Field | undefined> {
  if (annotation.kind === 'sql') return sqlField(access, admin.model, name, annotation, type);
  const path = await configuredPath(access, admin, annotation.path);
  const last = path?.steps.at(-1);
  if (!path || !last) return undefined;
  const scope = all([last.scope, rowFilterCondition(last.relation.target, annotation.where ?? {}, access.sight)]);
  const hops = hopsOf([...path.steps.slice(0, -1), { ...last, scope }]);
  return computedField(name, figureType(annotation.kind, path.field), {
    kind: 'aggregate',
    fn: annotation.kind,
    hops,
    column: path.field?.column,
  });
}
