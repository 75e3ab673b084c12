import { plainSigns } from './numbers.js';

export const DATE_ORDERS = ['day-first', 'month-first', 'year-first'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export interface Moment {
  /** Below 100 where it was written with two digits. */
  readonly year: number;
  readonly shortYear: boolean;
  readonly month: number;
  readonly day: number;
  /** `14:30:00`, with any fraction of a second. */
  readonly time: string | undefined;
  /** `Z` or an offset. */
  readonly zone: string | undefined;
}

const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'da'];
const bare = (name: string): string =>
  name
    .normalize('NFD')
    .replace(/[\p{M}.]/gu, '')
    .toLowerCase();

let monthNames: Map<string, number> | undefined;

function monthNamed(name: string): number | undefined {
  monthNames ??= new Map([
    ['sept', 9],
    ['mrz', 3],
    ...LANGUAGES.flatMap((language) =>
      (['long', 'short'] as const).flatMap((month) => {
        const format = new Intl.DateTimeFormat(language, { month, timeZone: 'UTC' });
        return Array.from(
          { length: 12 },
          (_, index) => [bare(format.format(Date.UTC(2000, index))), index + 1] as const,
        );
      }),
    ),
  ]);
  return monthNames.get(bare(name));
}

const CLOCK = /^(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?)? ?(?:([ap])\.? ?m\.?)?$/i;

/** `2:30 PM` as `14:30:00`. */
export function readClock(text: string): string | undefined {
  const [, hours, minutes, seconds = '00', fraction, half] = CLOCK.exec(text) ?? [];
  if (hours === undefined || (minutes === undefined && !half) || (half && Number(hours) > 12))
    return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  return `${String(hour).padStart(2, '0')}:${minutes ?? '00'}:${seconds}${fraction ? `.${fraction}` : ''}`;
}

const WITH_TIME =
  /^(.+?)(?:T|,? (?:at )?)(\d\d?:[\d:.,]+(?: ?[ap]\.? ?m\.?)?) ?(Z|UTC|GMT|(?:UTC|GMT)?[+-]\d\d(?::?\d\d)?)?$/i;
const WEEKDAY = /^(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?\.?,? /i;
const LONGEST = 80;

type Parts = readonly [year: string, month: string | number | undefined, day: string];

function partsOf(text: string, order: DateOrder): Parts | undefined {
  const [a = '', b = '', c = '', more] =
    /^(\d{4})(\d\d)(\d\d)$/.exec(text)?.slice(1) ??
    text
      .replace(WEEKDAY, '')
      .replace(/(?<=\d)(st|nd|rd|th|er)\b| (de|of)(?= )/gi, '')
      .split(/[-/., 年月日]+/)
      .filter(Boolean);
  if (more !== undefined) return undefined;
  if (/^\D/.test(a)) return [c, monthNamed(a), b];
  if (/^\D/.test(b)) return a.length === 4 ? [a, monthNamed(b), c] : [c, monthNamed(b), a];
  if (a.length === 4) return [a, b, c];
  if (order === 'year-first') return a.length === 2 ? [a, b, c] : undefined;
  return order === 'day-first' ? [c, b, a] : [c, a, b];
}

/** Undefined if the text is no date in that order. A four-digit year in front, or a month's name, fits any order. */
export function readMoment(input: string, order: DateOrder): Moment | undefined {
  if (input.length > LONGEST) return undefined;
  const text = plainSigns(input);
  const [, date = text, clock, offset] = WITH_TIME.exec(text) ?? [];
  const parts = partsOf(date, order);
  const time = clock && readClock(clock);
  if (!parts || (clock && !time) || !/^(\d\d|\d{4}) \d\d? \d\d?$/.test(parts.join(' '))) return undefined;
  const [year, month, day] = parts.map(Number) as [number, number, number];
  // The calendar repeats every 400 years.
  const length = new Date(Date.UTC(2000 + (year % 400), month, 0)).getUTCDate();
  if (month < 1 || month > 12 || day < 1 || day > length) return undefined;
  const zone = offset && (offset.replace(/^(UTC|GMT|Z)/i, '') || 'Z');
  return { year, shortYear: parts[0].length === 2, month, day, time, zone };
}

/** `century` is the first of the hundred years that a two-digit year can mean. */
export function isoDay({ year, shortYear, month, day }: Moment, century: number): string {
  const full = shortYear ? century + ((year - (century % 100) + 100) % 100) : year;
  return [String(full).padStart(4, '0'), ...[month, day].map((part) => String(part).padStart(2, '0'))].join(
    '-',
  );
}
