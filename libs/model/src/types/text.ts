import { plural, t } from '@teal/i18n';
import {
  EQUALITY_LOOKUPS,
  expectString,
  RANGE_LOOKUPS,
  storableText,
  TEXT_LOOKUPS,
  ValueError,
  type ValueType,
} from './value-type.js';

export function textType(name: string): ValueType {
  const length = /\((\d+)\)$/.exec(name)?.[1];
  const maxLength = length === undefined ? undefined : Number(length);
  return {
    name,
    widget: name === 'text' || (maxLength ?? 0) > 500 ? 'textarea' : 'text',
    lookups: [...TEXT_LOOKUPS, 'search', 'isempty'],
    textual: true,
    maxLength,
    toWire: String,
    fromText: storableText,
    fromWire(value) {
      const text = storableText(expectString(value, () => t`Enter text.`));
      // PostgreSQL counts characters, where a string's length counts UTF-16 units.
      const characters = maxLength !== undefined && text.length > maxLength ? Array.from(text).length : 0;
      if (characters > (maxLength ?? 0)) {
        throw new ValueError(
          plural(
            maxLength ?? 0,
            'Use at most {0} character; this has {1}.',
            'Use at most {0} characters; this has {1}.',
            maxLength,
            characters,
          ),
        );
      }
      return text;
    },
  };
}

/** An enum, or text that a check constraint limits to a list. */
export function choiceType(name: string, choices: readonly string[], textual = false): ValueType {
  const choose = (value: unknown): string => {
    if (typeof value === 'string' && choices.includes(value)) return value;
    throw new ValueError(t`Choose one of: ${choices.join(', ')}.`);
  };
  return {
    name,
    widget: 'choice',
    lookups: TEXT_LOOKUPS,
    textual,
    choices,
    toWire: String,
    fromText: textual ? storableText : choose,
    fromWire: choose,
  };
}

function uuidText(value: unknown): string {
  const text = typeof value === 'string' ? value.trim().toLowerCase() : '';
  const parts = /^([\da-f]{8})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{12})$/.exec(text);
  if (!parts) throw new ValueError(t`Enter a UUID, such as 123e4567-e89b-12d3-a456-426614174000.`);
  return parts.slice(1).join('-');
}

export const uuidType: ValueType = {
  name: 'uuid',
  widget: 'uuid',
  lookups: TEXT_LOOKUPS,
  toWire: String,
  fromText: uuidText,
  fromWire: uuidText,
};

function binaryText(value: unknown): string {
  if (typeof value === 'string' && /^\\x[\da-f]*$/i.test(value) && value.length % 2 === 0) return value;
  throw new ValueError(t`Enter bytes as \\x followed by pairs of hexadecimal digits.`);
}

export const binaryType: ValueType = {
  name: 'bytea',
  widget: 'binary',
  lookups: EQUALITY_LOOKUPS,
  toWire: String,
  fromText: binaryText,
  fromWire: binaryText,
};

export function rangeType(name: string): ValueType {
  return {
    ...otherType(name, true),
    container: 'range',
    lookups: [...EQUALITY_LOOKUPS, ...RANGE_LOOKUPS, 'isempty'],
  };
}

export function searchVectorType(): ValueType {
  return { ...otherType('tsvector', true), lookups: [...EQUALITY_LOOKUPS, 'search'] };
}

/** Any type that Teal has no rules for is edited as PostgreSQL's own text. */
export function otherType(name: string, comparable: boolean): ValueType {
  return {
    name,
    widget: 'code',
    lookups: TEXT_LOOKUPS,
    compareAs: comparable ? undefined : 'text',
    checkedByDatabase: true,
    toWire: String,
    fromText: storableText,
    fromWire: (value) => storableText(expectString(value, () => t`Enter the ${name} as text.`)),
  };
}
