import type { Sql } from '@teal/admin';
import { type Assignment, type Field, isField, type Model, namedSubjects, ValueError } from '@teal/model';
import { isKind } from './checks/rule.js';

function unsettable(model: Model, field: Field): string | false {
  if (model.key.includes(field)) return "A row's key cannot be changed.";
  if (field.column.generated || field.role)
    return 'The database or the entity keeps this field up by itself.';
  return field.settable?.update === false && 'The entity does not let this field be updated.';
}

/** One entry of a declared update. Throws a `ValueError` that says what is wrong with it. */
export function declaredValue(model: Model, name: string, value: unknown): [Field, Assignment | Sql] {
  const [field, another] = namedSubjects(model, name);
  if (!field || another || !isField(field)) throw new ValueError(`${model.label} has no column "${name}".`);
  const fault = unsettable(model, field);
  if (fault) throw new ValueError(fault);
  if (isKind(value, /^sql$/)) return [field, value as Sql];
  if (value === null && !field.column.nullable) throw new ValueError('This field cannot be NULL.');
  const given = (value instanceof Date ? value.toJSON() : value) as Assignment['given'];
  return [field, { text: given === null ? null : field.type.fromWire(given), given }];
}
