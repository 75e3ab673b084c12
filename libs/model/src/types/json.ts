import { t } from '@teal/i18n';
import { isJson, jsonFaultAt } from './json-syntax.js';
import {
  EQUALITY_LOOKUPS,
  expectString,
  JSON_LOOKUPS,
  storableText,
  ValueError,
  type ValueType,
} from './value-type.js';

/** The text itself is stored, so big numbers keep their digits. */
function jsonText(text: string): string {
  const at = isJson(text) ? undefined : jsonFaultAt(text);
  if (at !== undefined)
    throw new ValueError(
      at === text.length ? t`Enter valid JSON.` : t`Enter valid JSON (see character ${at + 1}).`,
    );
  return storableText(text);
}

export function jsonType(name: 'json' | 'jsonb'): ValueType {
  return {
    name,
    widget: 'json',
    lookups: [...EQUALITY_LOOKUPS, ...JSON_LOOKUPS, 'icontains', 'isempty'],
    container: 'json',
    compareAs: name === 'json' ? 'text' : undefined,
    // jsonb refuses some valid JSON, such as \u0000.
    checkedByDatabase: name === 'jsonb',
    toWire: String,
    fromText: jsonText,
    fromWire: (value) => jsonText(expectString(value, () => t`Send JSON as a string that holds its text.`)),
  };
}
