import { encodeKeyPart } from '@teal/admin/internal';
import type { Model, StoredRow } from './model.js';
import { ValueError } from './types/value-type.js';

// A row's id is made of its key's parts, joined by "~". Each byte outside [A-Za-z0-9-] is written "_XX", and an
// empty part is "_". So an id needs no escaping in an address, and is never "." or "..".

/** More than any key that fits in an index, however well it compresses. */
const LONGEST_ID = 1_000_000;

function decodePart(part: string): string {
  if (part === '_') return '';
  return part.replace(/(_[\dA-F]{2})+/g, (run) => Buffer.from(run.replaceAll('_', ''), 'hex').toString());
}

/** Built from the stored values, so it is the same with or without an entity's transformers. */
export function rowId(model: Model, row: StoredRow): string | null {
  const parts: string[] = [];
  for (const { column } of model.key) {
    const text = row.get(column) ?? null;
    if (text === null) return null;
    if (column.type.widget === 'integer' && model.key.length === 1) return text;
    const wire = column.type.toWire(text);
    parts.push(encodeKeyPart(typeof wire === 'string' ? wire : text));
  }
  return parts.length > 0 ? parts.join('~') : null;
}

/** The key that an id names, or undefined if no row could have that id. */
export function parseRowId(model: Model, id: string): StoredRow | undefined {
  if (id.length > LONGEST_ID) return undefined;
  const parts = id.split('~');
  if (parts.length !== model.key.length || parts.some((part) => encodeKeyPart(decodePart(part)) !== part)) {
    return undefined;
  }
  try {
    return new Map(
      model.key.map(({ column }, index) => [column, column.type.fromText(decodePart(parts[index] ?? ''))]),
    );
  } catch (error) {
    if (error instanceof ValueError) return undefined;
    throw error;
  }
}
