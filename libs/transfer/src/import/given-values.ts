import { t } from '@teal/i18n';
import { isJson, ValueError, type ValueType, type Wire } from '@teal/model';
import type { Cell } from '@teal/platform';
import { cellOfJson, cellText, jsonSources } from '@teal/sheets';
import { parse as parseArray } from 'postgres-array';
import { valueText } from '../value-text.js';

type Items = (string | null | Items)[];

const MOST_DEPTH = 8;

function jsonItems(source: string, depth: number): Items {
  if (depth > MOST_DEPTH) throw new ValueError(t`The list is nested too deeply.`);
  return jsonSources(source).map((item) =>
    item.startsWith('[') ? jsonItems(item, depth + 1) : cellText(cellOfJson(item)),
  );
}

/** A list as JSON or PostgreSQL writes it, or with commas or semicolons between its items. */
export function listItems(given: string): Items {
  const text = given.trim();
  if (!/^[[{]/.test(text))
    return text
      .split(text.includes(';') ? ';' : ',')
      .map((item) => item.trim())
      .filter(Boolean);
  const refusal = (): ValueError => new ValueError(t`Enter a list, such as ["a", "b"].`);
  try {
    if (text.startsWith('{') && text.endsWith('}')) return parseArray(text, (item) => item);
  } catch {
    throw refusal();
  }
  if (!isJson(text)) throw refusal();
  return jsonItems(text, 0);
}

function itemsWire(element: ValueType, items: Items): Wire {
  return items.map((item) =>
    Array.isArray(item) ? itemsWire(element, item) : item === null ? null : givenWire(element, item),
  );
}

/** A file's value as a form would send it. What does not fit is left for the type to refuse. */
export function givenWire(type: ValueType, text: string): Wire {
  if (type.element) return itemsWire(type.element, listItems(text));
  if (type.widget === 'boolean')
    return /^t(rue)?$/.test(text) ? true : /^f(alse)?$/.test(text) ? false : text;
  if (type.widget === 'integer' && /^-?\d{1,15}$/.test(text)) return type.toWire(text);
  if (!type.choices || type.choices.includes(text)) return text;
  const [only, other] = type.choices.filter((choice) => choice.toLowerCase() === text.trim().toLowerCase());
  return only !== undefined && other === undefined ? only : text;
}

/** The text that the database would be sent. Undefined if the type refuses the value. */
export function storedText(type: ValueType, text: string): string | undefined {
  try {
    return type.fromWire(givenWire(type, text));
  } catch (error) {
    if (error instanceof ValueError) return undefined;
    throw error;
  }
}

const withoutZeros = (text: string): string =>
  /^-?\d+\.\d*0$/.test(text) ? text.replace(/\.?0+$/, '') : text;

/** Whether a file's value is the one that a row has, although a spreadsheet may have respelled it. */
export function isStoredValue(type: ValueType, given: string | null, stored: Cell | undefined): boolean {
  const text = valueText(type, stored);
  if (given === text) return true;
  if (given === null || text === null) return false;
  return type.widget === 'decimal'
    ? withoutZeros(given) === withoutZeros(text)
    : storedText(type, given) === stored;
}
