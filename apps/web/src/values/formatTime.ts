import { byLocale, currentTexts, t } from '@teal/i18n';
import { zoneName } from './localTime';

type Kind = 'date' | 'timestamp' | 'timestamptz';

const DAY = { year: 'numeric', month: 'short', day: 'numeric' } as const;
const CLOCK = { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' } as const;
const ORDINARY = /^[1-9]\d{3}-\d\d-\d\d(T[\d:.]+(Z|[+-]\d\d:\d\d)?)?$/;

/** The calendar and the digits that values are stored and typed in, whichever the locale prefers. */
export const GREGORIAN = { calendar: 'gregory', numberingSystem: 'latn' } as const;

const formats = new Map<string, Intl.DateTimeFormat>();

function formatOf(kind: Kind): Intl.DateTimeFormat {
  const { locale } = currentTexts();
  // Values without a zone are read as UTC and written as UTC, so that they never shift.
  const timeZone = kind === 'timestamptz' ? zoneName() : 'UTC';
  const key = `${kind} ${locale} ${timeZone}`;
  const format =
    formats.get(key) ??
    new Intl.DateTimeFormat(locale, { ...GREGORIAN, ...DAY, ...(kind !== 'date' && CLOCK), timeZone });
  formats.set(key, format);
  return format;
}

/** A date or time for reading, to the minute. Infinities and odd years stay as they are. */
export function formatTime(kind: Kind, text: string): string {
  if (!ORDINARY.test(text)) return text;
  const time = Date.parse(kind === 'timestamp' ? `${text}Z` : text);
  return Number.isNaN(time) ? text : formatOf(kind).format(time);
}

const relative = byLocale(
  (locale) => new Intl.RelativeTimeFormat(new Intl.Locale(locale, GREGORIAN).toString(), { numeric: 'auto' }),
);

export function timeAgo(instant: string): string {
  const minutes = Math.floor((Date.now() - Date.parse(instant)) / 60_000);
  if (minutes < 1) return t`just now`;
  if (minutes < 60) return relative().format(-minutes, 'minute');
  if (minutes < 24 * 60) return relative().format(-Math.floor(minutes / 60), 'hour');
  return relative().format(-Math.round(minutes / (24 * 60)), 'day');
}
