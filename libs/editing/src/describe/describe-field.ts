import { Access } from '@teal/access';
import type { FieldDescription, Shape } from '@teal/contracts';
import { translate } from '@teal/i18n';
import {
  constantText,
  type Field,
  isAutomatic,
  isRequired,
  type Model,
  relationOfField,
  type ValueType,
} from '@teal/model';
import type { ModelAdmin } from '@teal/site';

export function shapeOf({ widget, choices, maxLength, element }: ValueType): Shape {
  return { widget, choices: choices && [...choices], maxLength, element: element && shapeOf(element) };
}

/** The database or the entity gives it a value that nobody would want to type. */
export function fillsItself(model: Model, field: Field): boolean {
  return (
    isAutomatic(field) ||
    (model.key.includes(field) && field.type.widget === 'uuid' && field.column.default !== null)
  );
}

function defaultOf(field: Field): FieldDescription['default'] {
  const sql = field.column.default;
  if (sql === null) return null;
  const text = field.secret ? undefined : constantText(sql);
  return { value: text === undefined ? undefined : field.type.toWire(text) };
}

/** Untranslated. A foreign key goes by its relation for someone who may follow it. */
export async function fieldLabel(access: Access, model: Model, field: Field): Promise<string> {
  const relation = relationOfField(model, field);
  return relation?.hops[0].pairs.length === 1 && (await access.reach(relation))
    ? relation.label
    : field.label;
}

export async function describeField(
  access: Access,
  { model }: ModelAdmin,
  field: Field,
  readOnly: boolean,
): Promise<FieldDescription> {
  const relation = relationOfField(model, field);
  const reach = relation && (await access.reach(relation));
  // Nobody types a search vector: where a trigger exists, it is what fills one in.
  const triggered = field.type.name === 'tsvector' && model.table.hasInsertTrigger;
  return {
    ...shapeOf(field.type),
    name: field.name,
    label: translate(await fieldLabel(access, model, field)),
    help: translate(field.help),
    type: field.type.name,
    readOnly,
    key: model.key.includes(field),
    automatic: fillsItself(model, field),
    required: isRequired(field) && !triggered,
    nullable: field.column.nullable,
    secret: field.secret,
    default: defaultOf(field),
    target: reach?.admin.key,
  };
}
