import { type Field, type Model, type Relation, relationOfField, visibleFields } from '@teal/model';
import { isSmall } from './list.js';

const MOST_SEARCHED = 8;
/** Past this size, reading every row for a search takes longer than people will wait. */
const LARGE_TABLE_BYTES = 64 * 1024 * 1024;

export function isLarge(model: Model): boolean {
  return model.table.bytes > LARGE_TABLE_BYTES;
}

/** The entry of `searchFields` that a column's index can serve, if it has one. */
function indexedEntry({ name, type, column }: Field): string[] {
  const { trigram, words, folded, ordered, inverted } = column.indexing;
  if (type.name === 'tsvector') return inverted ? [`@${name}`] : [];
  if (!type.textual) return ordered ? [name] : [];
  if (trigram) return [name];
  if (words) return [`@${name}`];
  if (folded?.prefixes) return [`^${name}`];
  return (folded ?? ordered) ? [`=${name}`] : [];
}

export function defaultSearch(
  model: Model,
  labelFields: readonly Field[],
  labelsOf: (relation: Relation) => readonly Field[],
): string[] {
  const fields = visibleFields(model).filter((field) => !relationOfField(model, field));
  const texts = [
    ...new Set([...labelFields, ...fields.filter((field) => field.type.textual && !field.type.choices)]),
  ];
  const identifiers = fields.filter(
    (field) => field.type.widget === 'uuid' || (field.type.widget === 'integer' && model.key.includes(field)),
  );
  if (isLarge(model))
    return [...texts, ...fields.filter((field) => field.type.name === 'tsvector'), ...identifiers].flatMap(
      indexedEntry,
    );

  // A row with no name of its own, such as a rental, is looked for by what it points at.
  const borrowed =
    labelFields.length > 0 || !isSmall(model)
      ? []
      : [...model.relations.values()].filter(({ kind }) => kind === 'to-one');
  return [
    ...texts.slice(0, MOST_SEARCHED).map((field) => field.name),
    ...borrowed.flatMap((relation) => labelsOf(relation).map((field) => `${relation.name}.${field.name}`)),
    ...identifiers.map((field) => field.name),
  ];
}
