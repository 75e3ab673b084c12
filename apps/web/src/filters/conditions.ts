import type { FilterDescription } from '@teal/contracts';
import { t, tAs } from '@teal/i18n';
import type { Param } from '../list/listParams';
import { formatTime } from '../values/formatTime';
import { localDate } from '../values/localDate';
import { hasDay, localText } from '../values/localText';
import { instantToLocal } from '../values/localTime';
import type { FacetCounts } from './useFacet';

/** One `PATH__LOOKUP=value` of a filter. */
export interface Condition {
  lookup: string;
  value: string;
}

export interface EditorProps {
  modelKey: string;
  filter: FilterDescription;
  conditions: readonly Condition[];
  /** Replaces the filter's conditions. */
  onChange: (conditions: readonly Condition[]) => void;
  onDone: () => void;
}

export interface ChoiceEditorProps extends EditorProps {
  /** Given while counts are shown. */
  counts: FacetCounts | undefined;
}

/** The lookup is what follows the last `__`, because a column's name may hold one too. */
export function splitParam(name: string): { path: string; lookup: string } {
  const at = name.lastIndexOf('__');
  return at < 0 ? { path: name, lookup: '' } : { path: name.slice(0, at), lookup: name.slice(at + 2) };
}

export function conditionsOn(path: string, params: readonly Param[]): Condition[] {
  return params.flatMap(([name, value]) => {
    const parts = splitParam(name);
    return parts.path === path && parts.lookup !== '' ? [{ lookup: parts.lookup, value }] : [];
  });
}

export function valuesOf(conditions: readonly Condition[], lookup: string): string[] {
  return conditions.filter((condition) => condition.lookup === lookup).map(({ value }) => value);
}

function describeLookup(lookup: string, value: string): string {
  switch (lookup) {
    case 'exact':
    case 'iexact':
      return value;
    case 'gt':
      return `> ${value}`;
    case 'gte':
      return `≥ ${value}`;
    case 'lt':
      return `< ${value}`;
    case 'lte':
      return `≤ ${value}`;
    case 'has':
      return tAs('a list has an item')`has ${value}`;
    case 'contains':
    case 'icontains':
      return t`contains ${value}`;
    case 'startswith':
    case 'istartswith':
      return t`starts with ${value}`;
    case 'endswith':
    case 'iendswith':
      return t`ends with ${value}`;
    default:
      return `${lookup} ${value}`;
  }
}

function describeTime(lookup: string, time: string): string {
  switch (lookup) {
    case 'gt':
      return tAs('a date')`after ${time}`;
    case 'gte':
      return tAs('a date')`from ${time}`;
    case 'lt':
      return tAs('a date')`before ${time}`;
    case 'lte':
      return tAs('a date')`to ${time}`;
    default:
      return describeLookup(lookup, time);
  }
}

export function describeCondition(
  { lookup, value }: Condition,
  { widget, element, options }: Partial<FilterDescription> = {},
): string {
  if (lookup === 'choice' || lookup === 'within')
    return options?.find((option) => option.value === value)?.label ?? value;
  if (lookup === 'isempty') return value === 'true' ? t`is empty` : t`is not empty`;
  if (lookup === 'year') return t`year ${value}`;
  if (lookup === 'month') return t`month ${value}`;
  if (lookup === 'day') return t`day ${value}`;
  if (lookup === 'isnull') return value === 'true' ? t`is NULL` : t`is not NULL`;
  if (widget === 'boolean' && lookup === 'exact') return value === 'true' ? t`Yes` : t`No`;
  if (hasDay(widget)) {
    const wall = widget === 'timestamptz' ? instantToLocal(value) : value;
    return describeTime(lookup, localDate(formatTime('date', wall.replace(/[ T]00:00:00$/, ''))));
  }
  return describeLookup(lookup, value === '' ? t`empty text` : localText(element?.widget ?? widget, value));
}
