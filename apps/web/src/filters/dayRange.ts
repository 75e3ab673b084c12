import type { FilterDescription } from '@teal/contracts';
import { instantToLocal, localDay, localToInstant } from '../values/localTime';
import { type Condition, valuesOf } from './conditions';

/** Days as `2024-03-01`, both included; '' leaves an end open. */
export interface DayRange {
  from: string;
  to: string;
}

type Widget = FilterDescription['widget'];

function addDays(day: string, days: number): string {
  const date = new Date(`${day}T12:00`);
  date.setDate(date.getDate() + days);
  return Number.isNaN(date.getTime()) ? '' : localDay(date);
}

export function rangeConditions(widget: Widget, { from, to }: DayRange): Condition[] {
  const start = (day: string): string => (widget === 'timestamptz' ? localToInstant(day) : `${day}T00:00:00`);
  const conditions: Condition[] = [];
  if (from) conditions.push({ lookup: 'gte', value: widget === 'date' ? from : start(from) });
  if (to)
    conditions.push(
      widget === 'date' ? { lookup: 'lte', value: to } : { lookup: 'lt', value: start(addDays(to, 1)) },
    );
  return conditions;
}

export function rangeOf(widget: Widget, conditions: readonly Condition[]): DayRange {
  const day = (lookup: string): string => {
    const [value = ''] = valuesOf(conditions, lookup);
    return /^\d{4}-\d\d-\d\d/.exec(widget === 'timestamptz' ? instantToLocal(value) : value)?.[0] ?? '';
  };
  return { from: day('gte'), to: day('lte') || addDays(day('lt'), -1) };
}

export function presetRanges(now: Date): (DayRange & { label: string })[] {
  const today = localDay(now);
  const year = now.getFullYear();
  return [
    { label: 'Today', from: today, to: today },
    { label: 'Past 7 days', from: addDays(today, -6), to: today },
    { label: 'Past 30 days', from: addDays(today, -29), to: today },
    {
      label: 'This month',
      from: `${today.slice(0, 8)}01`,
      to: localDay(new Date(year, now.getMonth() + 1, 0)),
    },
    { label: 'This year', from: `${year}-01-01`, to: `${year}-12-31` },
  ];
}
