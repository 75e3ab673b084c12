import type { Link } from '@teal/contracts';
import { type Field, rowId, type StoredRow, toWire } from '@teal/model';
import type { Output } from '@teal/selection';
import type { ModelAdmin } from '@teal/site';

const LONGEST_LABEL = 100;

/** Never ends in half a character. */
export function shorten(text: string, length: number): string {
  return text.slice(0, length).replace(/[\uD800-\uDBFF]$/, '');
}

/** Reads as little of a field as showing `length` characters takes. A transformer needs the whole value. */
export function outputOf(field: Field, length: number | undefined): Output {
  return { column: field.column, enough: length === undefined || field.type.stored ? undefined : length + 1 };
}

/** What a row's id and label are made of. */
export function labelOutputs({ model, labelFields }: ModelAdmin): Output[] {
  return [
    ...model.key.map((field) => outputOf(field, undefined)),
    ...labelFields.map((field) => outputOf(field, LONGEST_LABEL)),
  ];
}

/** One output for each column, long enough for all its uses. */
export function mergeOutputs(outputs: readonly Output[]): Output[] {
  const merged = new Map(outputs.map(({ column }) => [column, 0]));
  for (const { column, enough = Infinity } of outputs)
    merged.set(column, Math.max(merged.get(column) ?? 0, enough));
  return [...merged].map(([column, enough]) => ({
    column,
    enough: enough === Infinity ? undefined : enough,
  }));
}

function textOf(field: Field, row: StoredRow): string {
  return String(toWire(field.type, row.get(field.column) ?? null) ?? '').trim();
}

export function rowLabel({ model, labelFields }: ModelAdmin, row: StoredRow): string {
  let label = '';
  for (const field of labelFields) label = `${label} ${textOf(field, row)}`.trim();
  if (label === '') {
    // A partitioned table's key holds its partition's date too, which only clutters a name.
    const numbered = model.key.filter(({ column }) => column.numbered);
    label =
      `${model.label} ${(numbered.length > 0 ? numbered : model.key).map((field) => textOf(field, row)).join(', ')}`.trim();
  }
  return label.length > LONGEST_LABEL ? `${shorten(label, LONGEST_LABEL - 1)}…` : label;
}

/** Undefined when the row has no id: it is keyless, or a join found nothing. */
export function linkTo(admin: ModelAdmin, row: StoredRow): Link | undefined {
  const id = rowId(admin.model, row);
  return id === null ? undefined : { model: admin.key, id, label: rowLabel(admin, row) };
}
