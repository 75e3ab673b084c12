import type { ValueType, Wire } from '@teal/model';
import type { Cell } from '@teal/platform';
import type { ColumnKind } from '@teal/sheets';

export function isFloat(type: ValueType): boolean {
  return type.widget === 'decimal' && typeof type.toWire('0') === 'number';
}

/** An instant stays text: a spreadsheet's date has no zone. */
export function columnKind(type: ValueType): ColumnKind {
  switch (type.widget) {
    case 'decimal':
      return type.stored || isFloat(type) ? 'float' : 'decimal';
    case 'integer':
    case 'boolean':
    case 'date':
    case 'timestamp':
      return type.widget;
    case 'array':
      return 'json';
    default:
      return 'text';
  }
}

export function wireText(value: Wire | undefined): string | null {
  if (value === null || value === undefined) return null;
  return Array.isArray(value) ? JSON.stringify(value) : String(value);
}

/** A stored value as a file holds it: the HTTP API's form, as text. */
export function valueText(type: ValueType, cell: Cell | undefined): string | null {
  if (cell === null || cell === undefined) return null;
  // A number keeps PostgreSQL's own digits, and the sign of a zero.
  return !type.stored && (type.widget === 'decimal' || type.widget === 'integer')
    ? cell
    : wireText(type.toWire(cell));
}
