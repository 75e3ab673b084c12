import { t, translate } from '@teal/i18n';
import type { EntityMetadata, ValueTransformer } from 'typeorm';
import { booleanType } from '../types/boolean.js';
import { jsonType } from '../types/json.js';
import { floatType } from '../types/numbers.js';
import { dateType } from '../types/temporal.js';
import { textType } from '../types/text.js';
import {
  EQUALITY_LOOKUPS,
  ORDER_LOOKUPS,
  ValueError,
  type ValueType,
  type Wire,
} from '../types/value-type.js';
import type { ColumnCodec } from './column-codec.js';

export type EntityColumn = EntityMetadata['columns'][number];

/** One kind of value that an entity's property can hold, and how people edit it. */
interface PropertyKind {
  readonly type: ValueType;
  toWire(value: unknown): Wire;
  fromWire(value: Wire): unknown;
}

const STRING: PropertyKind = { type: textType('text'), toWire: String, fromWire: String };
const NUMBER: PropertyKind = { type: floatType('double precision', 64), toWire: Number, fromWire: Number };
const BOOLEAN: PropertyKind = { type: booleanType, toWire: Boolean, fromWire: Boolean };
const DATE: PropertyKind = {
  type: dateType('timestamptz', 'timestamp(3) with time zone'),
  toWire: (value) => (value instanceof Date ? value.toJSON() : String(value)),
  fromWire: (value) => new Date(String(value)),
};
const JSON_VALUE: PropertyKind = {
  type: jsonType('json'),
  toWire: (value) => JSON.stringify(value),
  fromWire: (value): unknown => JSON.parse(String(value)),
};

const KINDS = new Map<unknown, PropertyKind>([
  [String, STRING],
  [Number, NUMBER],
  [Boolean, BOOLEAN],
  [Date, DATE],
  [Array, JSON_VALUE],
  [Object, JSON_VALUE],
]);

const SAMPLES: Partial<Record<ValueType['widget'], string>> = {
  boolean: 't',
  date: '2024-03-01',
  timestamp: '2024-03-01 00:00:00',
  timestamptz: '2024-03-01 00:00:00+00',
  json: '{}',
  array: '{}',
  binary: '\\x',
};

/** The class of the property's values: the declared one, or else what the transformer makes of a sample. */
function propertyClass(column: EntityColumn, stored: ValueType, codec: ColumnCodec): unknown {
  const owner = column.embeddedMetadata?.type ?? column.target;
  const { getMetadata } = Reflect as {
    getMetadata?: (key: string, target: unknown, name: string) => unknown;
  };
  const declared =
    typeof owner === 'function'
      ? getMetadata?.('design:type', owner.prototype, column.propertyName)
      : undefined;
  // A union such as `string | null` is declared as Object.
  if (declared && declared !== Object) return declared;
  try {
    const sample = codec.hydrate(stored.choices?.[0] ?? SAMPLES[stored.widget] ?? '1');
    if (sample !== null && sample !== undefined) return sample.constructor;
  } catch {
    // A transformer that decrypts or parses has no use for a made-up value.
  }
  return stored.textual || stored.widget === 'binary' ? String : undefined;
}

/** The column's own limits would mislead where it counts in another unit than the person does. */
function storedNumber(stored: ValueType, entered: string, result: string): string {
  try {
    return stored.fromWire(result);
  } catch (error) {
    if (!(error instanceof ValueError) || Number(entered) === Number(result)) throw error;
    throw new ValueError(t`This would be stored as ${result}, which its column cannot hold.`);
  }
}

export interface Transformed {
  readonly type: ValueType;
  /** The property's value for what a person sent. */
  readonly toProperty: (value: Wire) => unknown;
}

export function transformersOf(column: EntityColumn): ValueTransformer[] {
  return [column.transformer ?? []].flat();
}

/**
 * People edit the property's value where it is a string, number, boolean, date or plain JSON. A value of the
 * project's own class has no form that Teal could rebuild it from, so there they edit the stored value.
 */
export function transformedType(
  column: EntityColumn,
  stored: ValueType,
  codec: ColumnCodec,
): Transformed | undefined {
  const kind = KINDS.get(propertyClass(column, stored, codec));
  if (!kind) return undefined;
  const store = (text: string): string => {
    const property = kind.fromWire(kind === DATE ? text.replace(' ', 'T') : kind.type.toWire(text));
    let result: string | null;
    try {
      result = codec.persist(property);
    } catch (error) {
      throw new ValueError(error instanceof Error ? translate(error.message) : t`The value was refused.`);
    }
    if (result === null) throw new ValueError(t`Enter a value.`);
    // The database would round a number that has too many decimals.
    return stored.widget === 'integer' || stored.widget === 'decimal'
      ? storedNumber(stored, text, result)
      : result;
  };
  const ordered = kind === DATE || (kind === NUMBER && !stored.textual);
  const type: ValueType = {
    name: stored.name,
    widget: kind === STRING && stored.widget === 'text' ? 'text' : kind.type.widget,
    lookups:
      kind === STRING && stored.textual ? kind.type.lookups : ordered ? ORDER_LOOKUPS : EQUALITY_LOOKUPS,
    textual: kind === STRING && stored.textual,
    checkedByDatabase: true,
    stored,
    toWire(text) {
      const value = codec.hydrate(text);
      return value === null || value === undefined ? null : kind.toWire(value);
    },
    fromText: (text) => store(kind.type.fromText(text)),
    fromWire: (value) => store(kind.type.fromWire(value)),
  };
  return { type, toProperty: (value) => kind.fromWire(value) };
}
