import { type Field, type Model, relationOfField, visibleFields, words } from '@teal/model';

const MOST_COLUMNS = 8;
const MOST_FILTERS = 5;
/** Up to this size a table can be scanned and joined on every request. */
const SMALL_TABLE_BYTES = 16 * 1024 * 1024;

export function isSmall(model: Pick<Model, 'table'>): boolean {
  return model.table.bytes <= SMALL_TABLE_BYTES;
}

const hasWord = (field: Field, pattern: RegExp): boolean =>
  words(field.name).some((word) => pattern.test(word));
const isProse = (field: Field): boolean =>
  hasWord(field, /^(description|body|content|bio|biography|notes?|comment|text|summary|html)$/);
const isBookkeeping = (field: Field): boolean => hasWord(field, /^(updated?|modified|version)$/);
const isMoment = (field: Field): boolean => ['date', 'timestamp', 'timestamptz'].includes(field.type.widget);

/** Soft-deleted rows are never listed, so their mark would be an empty column. */
function listable(model: Model): Field[] {
  return visibleFields(model).filter((field) => field.role !== 'deleted');
}

/** How much a column tells someone who scans a list. */
function usefulness(model: Model, field: Field): number {
  if (['json', 'binary', 'code', 'array'].includes(field.type.widget)) return 0;
  if (isProse(field) || isBookkeeping(field)) return 1;
  const weight = field.column.nullable ? 0 : 2;
  if (field.type.choices || hasWord(field, /^(email|status|state|price|total|amount)$/)) return 6 + weight;
  if (relationOfField(model, field) || field.type.widget === 'boolean' || isMoment(field)) return 4 + weight;
  return 3 + weight;
}

export function defaultColumns(model: Model, labelFields: readonly Field[]): string[] {
  const fields = listable(model);
  // A keyless row has no page of its own, so its list shows everything.
  if (model.key.length === 0) return fields.map((field) => field.name);
  const leading = new Set([...model.key, ...labelFields]);
  const others = fields.filter((field) => !leading.has(field));
  const ranked = others.toSorted((a, b) => usefulness(model, b) - usefulness(model, a));
  const chosen = new Set(ranked.slice(0, Math.max(0, MOST_COLUMNS - leading.size)));
  return [...leading, ...others.filter((field) => chosen.has(field))].map((field) => field.name);
}

export function defaultFilters(model: Model): string[] {
  const fields = listable(model);
  const manyToMany = [...model.relations.values()].filter((relation) => relation.kind === 'many-to-many');
  const moments = fields.filter((field) => isMoment(field) && !isBookkeeping(field));
  const closed = fields.filter((field) => field.type.choices ?? field.type.widget === 'boolean');
  const others = [...closed, ...fields.filter((field) => relationOfField(model, field)), ...manyToMany];
  return [...new Set([...others.slice(0, MOST_FILTERS), ...moments.slice(0, 1)])].map((each) => each.name);
}

/** The newest rows first where the key counts up; otherwise the key's own order. */
export function defaultOrdering(model: Model): string[] {
  const [first] = model.key;
  const countsUp = first !== undefined && (first.type.widget === 'integer' || isMoment(first));
  return model.key.map((field) => `${countsUp ? '-' : ''}${field.name}`);
}
