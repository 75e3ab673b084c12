import { t } from '@teal/i18n';
import { builtInType, type Column, type Field, ValueError } from '@teal/model';
import { all, any, compare, type Condition, type Ordinal } from '../condition.js';
import { computedColumn, expression } from '../expression.js';
import { type Day, wallTime, type Zone } from './zone.js';

/** From the start of one day to the start of another. */
type Span = readonly [from: Day, until: Day];

const dayAfter = (day: Day, days = 1): Day => ({ ...day, day: day.day + days });

export function periodSpan(year: number, month?: number, day?: number): Span {
  const from = { year, month: month ?? 1, day: day ?? 1 };
  if (day !== undefined) return [from, dayAfter(from)];
  return [from, month === undefined ? { ...from, year: year + 1 } : { ...from, month: month + 1 }];
}

interface Preset {
  readonly label: () => string;
  readonly span: (today: Day) => Span;
}

/** What `__within` takes. They stay relative, so a saved view moves with the calendar. */
export const DATE_PRESETS: ReadonlyMap<string, Preset> = new Map<string, Preset>([
  ['today', { label: () => t`Today`, span: (today) => [today, dayAfter(today)] }],
  ['past_7_days', { label: () => t`Past 7 days`, span: (today) => [dayAfter(today, -7), dayAfter(today)] }],
  [
    'past_30_days',
    { label: () => t`Past 30 days`, span: (today) => [dayAfter(today, -30), dayAfter(today)] },
  ],
  ['this_month', { label: () => t`This month`, span: ({ year, month }) => periodSpan(year, month) }],
  ['this_year', { label: () => t`This year`, span: ({ year }) => periodSpan(year) }],
]);

export function isDateField({ type }: Field): boolean {
  return type.widget === 'date' || type.widget === 'timestamp' || type.widget === 'timestamptz';
}

/** Where a day starts, as a value of the field. Only a timestamptz depends on the zone. */
export function startOfDay({ type }: Field, day: Day, zone: Zone): string {
  const wall = wallTime(day);
  if (type.widget === 'timestamptz') return type.fromText(new Date(zone.instantOf(wall)).toISOString());
  return type.fromText(new Date(wall).toISOString().replace(/T.*/, ''));
}

export function spanCondition(field: Field, [from, until]: Span, zone: Zone): Condition {
  return all([
    compare(field.column, 'gte', startOfDay(field, from, zone)),
    compare(field.column, 'lt', startOfDay(field, until, zone)),
  ]);
}

/** The field's day on the viewer's calendar. No index serves it. */
export function localDate({ column }: Field, zone: Zone): Column {
  const sql =
    column.type.widget === 'timestamptz'
      ? expression`(${column} AT TIME ZONE ${zone.name})::date`
      : expression`${column}::date`;
  return computedColumn('day', builtInType('date'), sql);
}

const MOST = { year: 9999, month: 12, day: 31 };

function datePart(part: keyof typeof MOST, text: string): number {
  if (/^\d{1,4}$/.test(text) && Number(text) >= 1 && Number(text) <= MOST[part]) return Number(text);
  const hints = {
    year: t`Give a year from 1 to ${MOST.year}.`,
    month: t`Give a month from 1 to ${MOST.month}.`,
    day: t`Give a day from 1 to ${MOST.day}.`,
  };
  throw new ValueError(hints[part]);
}

/** `year` also takes its month and day as further values, and is then one range of an index. */
export function calendarCondition(
  field: Field,
  lookup: 'year' | 'month' | 'day' | 'within',
  values: readonly string[],
  zone: Zone,
): Condition {
  const [value = '', month, day] = values;
  if (lookup === 'within') {
    const preset = DATE_PRESETS.get(value);
    if (!preset) throw new ValueError(t`Choose one of: ${[...DATE_PRESETS.keys()].join(', ')}.`);
    return spanCondition(field, preset.span(zone.dayOf(zone.now())), zone);
  }
  if (lookup === 'year') {
    const span = periodSpan(
      datePart('year', value),
      month === undefined ? month : datePart('month', month),
      day === undefined ? day : datePart('day', day),
    );
    // 30 February would otherwise be a day in March.
    return new Date(wallTime(span[0])).getUTCDate() === span[0].day
      ? spanCondition(field, span, zone)
      : any([]);
  }
  const part = computedColumn(
    lookup,
    builtInType('int4'),
    expression`date_part(${lookup}, ${localDate(field, zone)})`,
  );
  return compare(part, 'exact', String(datePart(lookup, value)));
}

/** Against a timestamp, a date alone means that whole day, and a time with no zone is the viewer's. */
export function dateComparison(field: Field, comparison: Ordinal, text: string, zone: Zone): Condition {
  const { column, type } = field;
  const checked = type.fromText(text);
  const [, year, month, day, time, fraction = ''] =
    /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(\.\d+)?)?$/i.exec(text.trim()) ?? [];
  if (year === undefined || type.widget === 'date' || (time && type.widget === 'timestamp'))
    return compare(column, comparison, checked);
  if (time) {
    const instant = new Date(zone.instantOf(Date.parse(`${year}-${month}-${day}T${time}Z`)));
    return compare(column, comparison, type.fromText(instant.toISOString().replace('.000', fraction)));
  }
  const span = periodSpan(Number(year), Number(month), Number(day));
  if (comparison === 'exact') return spanCondition(field, span, zone);
  const bound = startOfDay(field, span[comparison === 'gt' || comparison === 'lte' ? 1 : 0], zone);
  return compare(column, comparison === 'gt' || comparison === 'gte' ? 'gte' : 'lt', bound);
}
