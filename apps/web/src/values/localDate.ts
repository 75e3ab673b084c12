import { byLocale, currentTexts, tAs } from '@teal/i18n';
import { plainDigits } from './plainDigits';

type Part = 'year' | 'month' | 'day';

const ISO = /^(\d{4})-(\d\d)-(\d\d)( [\d:.+-]+)?$/;
const TYPED = /^(\d+) ?[./-] ?(\d+) ?[./-] ?(\d+)\.?(?:,? +(\d[\d:.+-]*))?$/;
const ISO_FORM = { order: ['year', 'month', 'day'], separator: '-' } as const;

/** Its regions disagree on what 4/1/2026 means, so English has ISO dates only. */
export function isEnglish(): boolean {
  return /^en\b/.test(currentTexts().locale);
}

const form = byLocale((locale): { order: readonly Part[]; separator: string } => {
  if (isEnglish()) return ISO_FORM;
  const options = { year: 'numeric', month: '2-digit', day: '2-digit', calendar: 'gregory' } as const;
  const parts = new Intl.DateTimeFormat(locale, options).formatToParts(0);
  const order = parts.flatMap(({ type }) => ISO_FORM.order.filter((part) => part === type));
  // Year, day, month could not be told from ISO.
  if (order[0] === 'year' && order[1] === 'day') return ISO_FORM;
  return { order, separator: /[./-]/.exec(parts.map(({ value }) => value).join(''))?.[0] ?? '/' };
});

function write(parts: Record<Part, string>): string {
  const { order, separator } = form();
  return order.map((part) => parts[part]).join(separator);
}

export function datePattern(): string {
  return write({
    year: tAs('the year in a pattern for dates')`YYYY`,
    month: tAs('the month in a pattern for dates')`MM`,
    day: tAs('the day in a pattern for dates')`DD`,
  });
}

/** An ISO date, perhaps with a space and a time, in the locale's order. Infinities and odd years stay as they are. */
export function localDate(iso: string): string {
  const [, year, month = '', day = '', time = ''] = ISO.exec(iso) ?? [];
  return year === undefined ? iso : write({ year, month, day }) + time;
}

/** The reverse of `localDate`. Any other text is left for the server to judge. */
export function isoDate(typed: string): string {
  const text = plainDigits(typed);
  if (ISO.test(text)) return text;
  const found = isEnglish() ? null : TYPED.exec(text);
  if (!found) return typed;
  const { order } = form();
  const read = (part: Part): string => found[order.indexOf(part) + 1] ?? '';
  const [year, month, day] = [read('year'), read('month'), read('day')];
  if (year.length !== 4 || month.length > 2 || day.length > 2) return typed;
  const date = `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  return found[4] === undefined ? date : `${date} ${found[4]}`;
}
