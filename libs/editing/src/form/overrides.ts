import type { FieldOptions, FieldOverrides, TableRow } from '@teal/admin';
import { type Field, isField, type Model, type Relation, relationOfField } from '@teal/model';
import { Place } from '../place.js';
import { optionsOf } from './extra-fields.js';
import type { Option } from './form.js';

/** Each name that people know a type by: `character varying(20)` is also `character varying` and `varchar`. */
function typeNames({ type, column }: Field): string[] {
  const short = column.baseType.sqlName.replace(/^.*\./, '').replaceAll('"', '');
  return [...new Set([short, type.name.replace(/\([^)]*\)/, ''), type.name])];
}

function own(
  options: Readonly<Partial<Record<string, object>>> | undefined,
  name: string,
): FieldOptions | undefined {
  return options && Object.hasOwn(options, name) ? options[name] : undefined;
}

/** A field's options: those of its type, and then its own. Every `validate` among them is kept. */
export function overridesFor(
  model: Model,
  subject: Field | Relation,
  overrides: readonly FieldOverrides<TableRow>[],
): FieldOptions[] {
  const relation = isField(subject) ? relationOfField(model, subject) : undefined;
  const types = isField(subject) && !relation ? typeNames(subject) : [];
  const names = [...new Set([relation?.name ?? subject.name, subject.name])];
  return [
    ...overrides.flatMap((each) => types.map((name) => own(each.types, name))),
    ...overrides.flatMap((each) => names.map((name) => own(each.fields, name))),
  ].filter((options) => options !== undefined);
}

/** The values that a field may be set to here, if the configuration has a say in them. */
export async function offeredFor(
  place: Place,
  field: Field,
  options: FieldOptions,
): Promise<Option[] | undefined> {
  let offered = options.choices && optionsOf(options.choices);
  for (const { formfieldForChoiceField: hook } of place.layers) {
    const known = offered ?? optionsOf(field.type.choices ?? field.type.element?.choices ?? []);
    const choices = known.map(({ value }) => value);
    const given =
      choices.length > 0 ? await hook?.({ ...place.request, field: field.name, choices }) : undefined;
    if (!given) continue;
    // A hook only narrows. A bare value keeps the label that it had.
    offered = given.flatMap((choice) => {
      const match = known.find(({ value }) => value === (typeof choice === 'string' ? choice : choice.value));
      return match ? (typeof choice === 'string' ? match : choice) : [];
    });
  }
  return offered;
}
