import { t } from '@teal/i18n';
import { parse } from 'postgres-array';
import { ARRAY_LOOKUPS, storableText, ValueError, type ValueType, type Wire } from './value-type.js';

const MOST_DIMENSIONS = 6;

/** PostgreSQL's text for an array of values that are already in their own text. */
export function arrayLiteral(items: readonly (string | null)[]): string {
  return `{${items.map((item) => (item === null ? 'NULL' : `"${item.replace(/["\\]/g, '\\$&')}"`)).join(',')}}`;
}

export function arrayType(name: string, element: ValueType): ValueType {
  const literal = (items: unknown[], depth: number): string => {
    if (depth > MOST_DIMENSIONS) throw new ValueError(t`An array has at most ${MOST_DIMENSIONS} dimensions.`);
    if (!element.element && items.length > 0 && items.every((item) => Array.isArray(item))) {
      return `{${items.map((item) => literal(item, depth + 1)).join(',')}}`;
    }
    const texts = items.map((item, index) => {
      try {
        return item === null ? null : element.fromWire(item);
      } catch (error) {
        throw error instanceof ValueError ? new ValueError(t`Item ${index + 1}: ${error.message}`) : error;
      }
    });
    return arrayLiteral(texts);
  };
  return {
    name,
    widget: 'array',
    lookups: ['exact', 'isnull', 'icontains', 'isempty', ...(element.compareAs ? [] : ARRAY_LOOKUPS)],
    container: 'array',
    compareAs: element.compareAs && 'text',
    // Among other things, it checks that the rows of a nested array have one length.
    checkedByDatabase: true,
    element,
    toWire: (text) => parse(text, (item): Wire => element.toWire(item)),
    fromText: storableText,
    fromWire(value) {
      if (!Array.isArray(value)) throw new ValueError(t`Enter a list.`);
      return literal(value, 1);
    },
  };
}
