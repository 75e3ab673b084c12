import type { Dates } from '@teal/contracts';
import { byLocale, t } from '@teal/i18n';
import { type Param, replaceParams } from '../list/listParams';
import { GREGORIAN } from '../values/formatTime';

export type Period = Dates['within'];

const DATE_PARTS: readonly string[] = ['year', 'month', 'day'];

export function periodNames(path: string): string[] {
  return DATE_PARTS.map((part) => `${path}__${part}`);
}

export function withPeriod(query: string, path: string, { year, month, day }: Period): string {
  const names = periodNames(path);
  const values = [year, month, day];
  const params = names.flatMap((name, index): Param[] =>
    values[index] === undefined ? [] : [[name, String(values[index])]],
  );
  return replaceParams(query, (name) => names.includes(name), params);
}

/** All time, and each narrower period down to this one. */
export function trailTo({ year, month, day }: Period): Period[] {
  if (year === undefined) return [{}];
  if (month === undefined) return [{}, { year }];
  return [{}, { year }, { year, month }, ...(day === undefined ? [] : [{ year, month, day }])];
}

const months = byLocale(
  (locale) => new Intl.DateTimeFormat(locale, { ...GREGORIAN, month: 'long', timeZone: 'UTC' }),
);

/** The narrowest part of a period, which is enough beside its trail. */
export function periodLabel({ year, month, day }: Period): string {
  if (day !== undefined) return String(day);
  if (month !== undefined) return months().format(Date.UTC(2000, month - 1));
  return year === undefined ? t`All dates` : String(year);
}
