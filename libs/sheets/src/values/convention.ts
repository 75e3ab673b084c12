import type { Epoch } from '../serial-dates.js';
import type { DateOrder } from './dates.js';
import type { DecimalSign } from './numbers.js';

/** What a column's values are to be read as. An `instant` is a date and time in a zone. */
export type ValueKind =
  'text' | 'integer' | 'decimal' | 'float' | 'boolean' | 'date' | 'time' | 'timestamp' | 'instant';

/** How one column spells its values. Where something is not set, a value is read only if it has one meaning. */
export interface Convention {
  readonly kind: ValueKind;
  readonly decimal?: DecimalSign;
  readonly order?: DateOrder;
  /** The first of the hundred years that a two-digit year can mean. */
  readonly century?: number;
  readonly epoch?: Epoch;
}

export const isNumeric = (kind: ValueKind): boolean =>
  kind === 'integer' || kind === 'decimal' || kind === 'float';

export const isDated = (kind: ValueKind): boolean =>
  kind === 'date' || kind === 'timestamp' || kind === 'instant';

/** ISO 8601 as exports have it, with the years and the infinities that only PostgreSQL knows. */
export const ISO_MOMENT =
  /^(?:(?:\d{4}|[+-]\d{4,7})-\d\d-\d\d(?:T\d\d:\d\d:\d\d(?:\.\d+)?(Z|[+-]\d\d:\d\d)?)?|-?infinit(y))$/;

/** A spreadsheet's count of days, saved without its format. Five digits reach from 1927 to 2173. */
export const SERIAL = /^\d{5}([.,]\d+)?$/;
