import type { FormField, Shape, Wire } from '@teal/contracts';
import { formatJson } from '../values/formatJson';
import { localText, wireText } from '../values/localText';
import { instantToLocal, localToInstant } from '../values/localTime';

/**
 * A value as its input holds it: local time, the locale's numbers and dates, indented JSON, `\n` for every
 * line end. A form compares entries, so none of these differences counts as a change.
 */
export type Entry = null | boolean | string | Entry[];

type InputShape = Shape & Pick<FormField, 'options'>;

function elementOf({ element, options }: InputShape): InputShape {
  return { widget: 'text', ...element, options };
}

export function isText({ widget }: Shape): boolean {
  return widget === 'text' || widget === 'textarea';
}

export function sameEntry(a: Entry | undefined, b: Entry | undefined): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

export function toEntry(shape: InputShape, value: Wire): Entry {
  if (value === null || typeof value === 'boolean') return value;
  if (Array.isArray(value)) {
    if (value.some(Array.isArray)) return JSON.stringify(value);
    return value.map((item) => toEntry(elementOf(shape), item));
  }
  const text = String(value);
  // An option is picked by its value, which no locale changes.
  const local = (plain: string): string => (shape.options ? plain : localText(shape.widget, plain));
  switch (shape.widget) {
    case 'boolean':
      return text === 'true';
    case 'timestamp':
      return local(text.replace(/(?<=\d)T/, ' '));
    case 'timestamptz':
      return local(instantToLocal(text));
    case 'json':
      return formatJson(text);
    case 'choice':
      return text;
    default:
      return local(text.replace(/\r\n?/g, '\n'));
  }
}

function parseNestedArray(text: string): Wire {
  try {
    return JSON.parse(text) as Wire;
  } catch {
    // The server says what is wrong with it, on its field.
    return text;
  }
}

/** `original` is the value that the entry began as: what was not touched keeps its exact form. */
export function toWire(shape: InputShape, entry: Entry, original?: Wire): Wire {
  if (entry === null || typeof entry === 'boolean') return entry;
  if (Array.isArray(entry)) {
    const element = elementOf(shape);
    const before = Array.isArray(original) ? original : [];
    const untouched = new Map(before.map((item) => [toEntry(element, item), item]));
    return entry.map((item) => untouched.get(item) ?? toWire(element, item));
  }
  const plain = shape.options ? entry : wireText(shape.widget, entry);
  switch (shape.widget) {
    case 'text':
    case 'textarea': {
      const usedCrLf =
        typeof original === 'string' && original.includes('\r\n') && !/(?<!\r)\n/.test(original);
      return usedCrLf ? entry.replaceAll('\n', '\r\n') : entry;
    }
    case 'choice':
    case 'code':
    case 'json':
      return entry;
    case 'array':
      return parseNestedArray(entry);
    case 'timestamp':
      return plain.trim().replace(/^(\d+-\d\d-\d\d) +(?=\d)/, '$1T');
    case 'timestamptz':
      return localToInstant(plain);
    default:
      return plain.trim();
  }
}
