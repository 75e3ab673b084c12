import { plural, t } from '@teal/i18n';
import { DATE_LOOKUPS, expectString, ORDER_LOOKUPS, ValueError, type ValueType } from './value-type.js';

type Kind = 'date' | 'timestamp' | 'timestamptz';

const STORED = /^(\d+)-(\d\d)-(\d\d)(?: (\d\d:\d\d:\d\d)(\.\d+)?([+-][\d:]+)?)?( BC)?$/;
const ISO =
  /^(\d{4}|[+-]\d{4,7})-(\d\d)-(\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(\.\d+)?\s?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;
const INFINITE = /^-?infinity$/;
const HINTS: Record<Kind, () => string> = {
  date: () => t`Enter a date, such as 2024-03-01.`,
  timestamp: () => t`Enter a date and time with no zone, such as 2024-03-01T14:30:00.`,
  timestamptz: () => t`Enter a date and time with its zone, such as 2024-03-01T14:30:00Z.`,
};

const pad = (value: number, width: number): string => String(value).padStart(width, '0');

/** ISO 8601 has a year 0 where PostgreSQL has 1 BC, and signs years outside 0000 to 9999. */
function isoYear(year: number): string {
  return year >= 0 && year <= 9999 ? pad(year, 4) : `${year < 0 ? '-' : '+'}${pad(Math.abs(year), 6)}`;
}

/** The calendar repeats every 400 years, so any year has a twin that `Date` can hold. */
const twinYear = (year: number): number => 2000 + (((year % 400) + 400) % 400);

function toUtc(year: number, rest: string, offset: string): string {
  const [hours = 0, minutes = 0, seconds = 0] = offset.slice(1).split(':').map(Number);
  const shift = (offset.startsWith('-') ? -1000 : 1000) * (hours * 3600 + minutes * 60 + seconds);
  const twin = new Date(Date.parse(`${twinYear(year)}${rest}Z`) - shift);
  return isoYear(year + twin.getUTCFullYear() - twinYear(year)) + twin.toISOString().slice(4, 19);
}

/** The fraction of a second is carried as text and never meets a `Date`. */
function toIso(text: string): string {
  if (text.charAt(4) === '-' && text.endsWith('+00')) return `${text.slice(0, 10)}T${text.slice(11, -3)}Z`;
  const match = STORED.exec(text);
  if (!match) return text;
  const [, digits, month, day, time, fraction = '', offset, beforeChrist] = match;
  const year = beforeChrist ? 1 - Number(digits) : Number(digits);
  const rest = `-${month}-${day}${time ? `T${time}` : ''}`;
  return offset ? `${toUtc(year, rest, offset)}${fraction}Z` : `${isoYear(year)}${rest}${fraction}`;
}

function checkFraction(fraction: string, digits: number): void {
  if (!/[1-9]/.test(fraction.slice(1 + digits))) return;
  throw new ValueError(
    digits === 0
      ? t`Use whole seconds.`
      : plural(digits, 'Use at most {n} decimal of a second.', 'Use at most {n} decimals of a second.'),
  );
}

function fromIso(kind: Kind, input: string, rules: { digits: number; needsZone: boolean }): string {
  const text = input.trim();
  if (INFINITE.test(text)) return text;
  const [, digits, month, day, time, fraction = '', zone] = ISO.exec(text) ?? [];
  const wrongShape =
    digits === undefined ||
    (kind === 'date' && time !== undefined) ||
    (kind === 'timestamp' && zone !== undefined) ||
    (kind === 'timestamptz' && rules.needsZone && zone === undefined) ||
    (fraction !== '' && time?.length === 5);
  if (wrongShape) throw new ValueError(HINTS[kind]());

  const year = Number(digits);
  const twin = new Date(`${twinYear(year)}-${month}-${day}T${time ?? '00:00'}Z`);
  if (twin.getUTCDate() !== Number(day)) throw new ValueError(t`That date or time does not exist.`);
  if (year < -4712 || year > (kind === 'date' ? 5_874_897 : 294_276))
    throw new ValueError(t`The year is out of range.`);
  if (zone && !/^(Z|[+-](0\d|1[0-5])(:?[0-5]\d)?)$/i.test(zone))
    throw new ValueError(t`That zone does not exist.`);
  checkFraction(fraction, rules.digits);

  const date = `${pad(year > 0 ? year : 1 - year, 4)}-${month}-${day}`;
  const clock = kind === 'date' ? '' : ` ${time ?? '00:00'}${fraction.slice(0, 7)}`;
  return `${date}${clock}${kind === 'timestamptz' ? (zone ?? 'Z') : ''}${year > 0 ? '' : ' BC'}`;
}

const secondDigits = (name: string): number => Number(/\((\d)\)/.exec(name)?.[1] ?? 6);

export function dateType(kind: Kind, name: string): ValueType {
  return {
    name,
    widget: kind,
    lookups: DATE_LOOKUPS,
    toWire: toIso,
    // A filter with no zone means UTC; a stored value must say which instant it means.
    fromText: (text) => fromIso(kind, text, { digits: 6, needsZone: false }),
    fromWire: (value) =>
      fromIso(kind, expectString(value, HINTS[kind]), { digits: secondDigits(name), needsZone: true }),
  };
}

export function timeType(name: string): ValueType {
  const read = (value: unknown, digits: number): string => {
    const text = typeof value === 'string' ? value.trim() : '';
    const match = /^(?:(?:[01]?\d|2[0-3]):[0-5]\d(?::[0-5]\d(\.\d{1,9})?)?|24:00(?::00)?)$/.exec(text);
    if (!match) throw new ValueError(t`Enter a time, such as 14:30 or 14:30:05.`);
    checkFraction(match[1] ?? '', digits);
    return text;
  };
  return {
    name,
    widget: 'time',
    lookups: ORDER_LOOKUPS,
    toWire: String,
    fromText: (text) => read(text, 6),
    fromWire: (value) => read(value, secondDigits(name)),
  };
}
