import { t } from '@teal/i18n';

/** A value as the HTTP API carries it. */
export type Wire = null | boolean | number | string | Wire[];

export type Widget =
  | 'boolean'
  | 'integer'
  | 'decimal'
  | 'text'
  | 'textarea'
  | 'uuid'
  | 'choice'
  | 'date'
  | 'time'
  | 'timestamp'
  | 'timestamptz'
  | 'json'
  | 'array'
  | 'binary'
  | 'code';

export const EQUALITY_LOOKUPS = ['exact', 'in', 'isnull'] as const;
export const ORDER_LOOKUPS = [...EQUALITY_LOOKUPS, 'gt', 'gte', 'lt', 'lte', 'range'] as const;
export const PATTERN_LOOKUPS = [
  'iexact',
  'contains',
  'icontains',
  'startswith',
  'istartswith',
  'endswith',
  'iendswith',
] as const;

export const TEXT_LOOKUPS = [...ORDER_LOOKUPS, ...PATTERN_LOOKUPS, 'regex', 'iregex'] as const;
export const DATE_LOOKUPS = [...ORDER_LOOKUPS, 'year', 'month', 'day', 'within'] as const;
export const ARRAY_LOOKUPS = ['has', 'contains', 'contained_by', 'overlap', 'len'] as const;
export const JSON_LOOKUPS = ['contains', 'contained_by', 'has_key', 'has_keys', 'has_any_keys'] as const;
export const RANGE_LOOKUPS = [
  'contains',
  'contained_by',
  'overlap',
  'fully_lt',
  'fully_gt',
  'adjacent_to',
] as const;

export type PatternLookup = (typeof PATTERN_LOOKUPS)[number];
type Lookups =
  | typeof TEXT_LOOKUPS
  | typeof DATE_LOOKUPS
  | typeof ARRAY_LOOKUPS
  | typeof JSON_LOOKUPS
  | typeof RANGE_LOOKUPS;
export type Lookup = Lookups[number] | 'search' | 'isempty';

/** How values of one PostgreSQL type are read, checked and compared. Stored values are always text. */
export interface ValueType {
  /** As PostgreSQL prints it, such as `numeric(8,2)`. */
  readonly name: string;
  readonly widget: Widget;
  readonly lookups: readonly Lookup[];
  /** A cast that a column needs before it can be compared or sorted. */
  readonly compareAs?: string;
  /** Only PostgreSQL can tell whether a value is valid. */
  readonly checkedByDatabase?: boolean;
  /** LIKE applies without a cast. */
  readonly textual?: boolean;
  /** Its values hold other values, which gives `contains` its other meaning. */
  readonly container?: 'array' | 'json' | 'range';
  readonly choices?: readonly string[];
  readonly maxLength?: number;
  readonly element?: ValueType;
  /** The type in the database, when an entity's transformer stands between it and people. */
  readonly stored?: ValueType;
  toWire(text: string): Wire;
  /** Reads a value to compare with, as it stands in an address. */
  fromText(text: string): string;
  /** Reads a value to store. What the column would round or cut is refused. */
  fromWire(value: unknown): string;
}

/** Says why a value does not fit its type, in a sentence that does not repeat the value. */
export class ValueError extends Error {
  override readonly name: string = 'ValueError';
}

/** A value that code has put in a row, and that does not fit its field. */
export class FieldValueError extends ValueError {
  constructor(
    readonly field: string,
    message: string,
  ) {
    super(message);
  }
}

export function expectString(value: unknown, message: () => string): string {
  if (typeof value !== 'string') throw new ValueError(message());
  return value;
}

/** PostgreSQL cannot store either, and the driver would replace half a character without a word. */
export function storableText(text: string): string {
  if (text.includes('\0')) throw new ValueError(t`Text cannot hold the NUL character.`);
  if (!text.isWellFormed()) throw new ValueError(t`The text holds half of a Unicode character.`);
  return text;
}

export function toWire(type: ValueType, text: string | null): Wire {
  return text === null ? null : type.toWire(text);
}
