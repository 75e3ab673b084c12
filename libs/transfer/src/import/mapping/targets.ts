import type { Access, Reach } from '@teal/access';
import { formOf, Place } from '@teal/editing';
import { inSentence, tAs, translate } from '@teal/i18n';
import {
  type Column,
  type Field,
  fieldOfColumn,
  isAutomatic,
  type Model,
  relationOfField,
  type ValueType,
} from '@teal/model';
import type { ModelAdmin } from '@teal/site';
import { linkColumns } from '../../links.js';

/** How a column's values name the rows of another model. */
export interface Reference {
  readonly reach: Reach;
  /** The target's column that is stored. */
  readonly key: Column;
  /** The field that they are named by. Without one, it is their key or their label. */
  readonly by?: Field;
}

/** Something that a file's column can fill: a field, a many-to-many field, or an extra field of the form. */
export interface Target {
  readonly name: string;
  readonly label: string;
  /** Further headings that mean it. */
  readonly aliases: readonly string[];
  /** Its name in the form. */
  readonly entry: string;
  /** Of the file's values. */
  readonly type: ValueType;
  readonly field?: Field;
  readonly reference?: Reference;
}

export const isLinks = ({ field, reference }: Target): boolean => reference !== undefined && !field;

/** The database or the entity keeps it up. */
export const isComputed = ({ column, role }: Field): boolean => column.generated || role !== undefined;

/** A key that a new row gets by itself if it is given none. */
export function fillsItself(model: Model, field: Field): boolean {
  return model.key.includes(field) && (isAutomatic(field) || field.column.default !== null);
}

/** The fields that can name a row: those of its label, and the unique ones. */
function namingFields({ sight }: Access, { model, labelFields }: ModelAdmin): Field[] {
  const unique = model.table.uniques.flatMap(
    ([only, more]) => (only && !more && fieldOfColumn(model, only)) || [],
  );
  return [...new Set([...(labelFields.length === 1 ? labelFields : []), ...unique])].filter(
    (field) => !field.secret && sight.of(model).alwaysShows(field),
  );
}

async function targetsOfField(access: Access, model: Model, field: Field): Promise<Target[]> {
  const { name, label, type, column } = field;
  const plain = { name, label, aliases: [column.name], entry: name, type, field };
  const relation = relationOfField(model, field);
  const [pair, more] = relation?.hops[0].pairs ?? [];
  const reach = relation && !more && !type.stored && !field.secret ? await access.reach(relation) : undefined;
  if (!relation || !pair || !reach || fieldOfColumn(relation.target, pair.to)?.secret) return [plain];
  const reference = { reach, key: pair.to };
  return [
    { ...plain, label: relation.label, aliases: [column.name, label, relation.name], reference },
    ...namingFields(access, reach.admin)
      .filter((by) => by.column !== pair.to)
      .map((by) => ({
        ...{
          name: `${relation.name}.${by.name}`,
          label: tAs('a thing and its field')`${translate(relation.label)} ${inSentence(by.label)}`,
          aliases: [`${relation.label} ${by.label}`, `${translate(relation.label)} ${translate(by.label)}`],
        },
        ...{ entry: name, type: by.type, field, reference: { ...reference, by } },
      })),
  ];
}

/** By name. Whether the person may set one is for each row's form to say. */
export async function targetsOf(access: Access, admin: ModelAdmin): Promise<Map<string, Target>> {
  const { model } = admin;
  const { entries } = await formOf(new Place(access, admin));
  const targets: Target[] = [];
  const grants = access.grants(admin);
  for (const field of model.fields.values())
    if (grants.shows(field) || grants.offers(field))
      targets.push(...(await targetsOfField(access, model, field)));
  for (const relation of model.relations.values()) {
    const { name, label } = relation;
    const key = linkColumns(relation)?.target;
    const reach = key && (await access.reach(relation));
    if (key && reach)
      targets.push({ name, label, aliases: [], entry: name, type: key.type, reference: { reach, key } });
  }
  for (const entry of entries.values()) {
    const { name } = entry;
    if (entry.kind === 'extra')
      targets.push({ name, label: name, aliases: [], entry: name, type: entry.type });
  }
  const byName = new Map<string, Target>();
  for (const target of targets) {
    const label = entries.get(target.name)?.options.label;
    // A field's own name comes before a path that is spelled the same.
    if (byName.has(target.name) && target.field?.name !== target.name) continue;
    byName.set(
      target.name,
      label ? { ...target, label, aliases: [...target.aliases, target.label] } : target,
    );
  }
  return byName;
}
