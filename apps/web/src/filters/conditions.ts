import type { FilterDescription } from '@teal/contracts';
import { DATE_PARTS } from '../dates/periods';
import type { Param } from '../list/listParams';
import { formatTime } from '../values/formatTime';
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

const SIGNS = new Map([
  ['exact', ''],
  ['gt', '> '],
  ['gte', '≥ '],
  ['lt', '< '],
  ['lte', '≤ '],
  ['iexact', ''],
  ['icontains', 'contains '],
  ['startswith', 'starts with '],
  ['istartswith', 'starts with '],
  ['endswith', 'ends with '],
  ['iendswith', 'ends with '],
]);
const TIME_WORDS = new Map([
  ['gt', 'after '],
  ['gte', 'from '],
  ['lt', 'before '],
  ['lte', 'to '],
]);

export function describeCondition(
  { lookup, value }: Condition,
  { widget, options }: Partial<FilterDescription> = {},
): string {
  if (lookup === 'choice' || lookup === 'within')
    return options?.find((option) => option.value === value)?.label ?? value;
  if (lookup === 'isempty') return value === 'true' ? 'is empty' : 'is not empty';
  if (DATE_PARTS.includes(lookup)) return `${lookup} ${value}`;
  if (lookup === 'isnull') return value === 'true' ? 'is NULL' : 'is not NULL';
  if (widget === 'boolean' && lookup === 'exact') return value === 'true' ? 'Yes' : 'No';
  const sign = SIGNS.get(lookup) ?? `${lookup} `;
  if (widget === 'date' || widget === 'timestamp' || widget === 'timestamptz') {
    const wall = widget === 'timestamptz' ? instantToLocal(value) : value;
    return (TIME_WORDS.get(lookup) ?? sign) + formatTime('date', wall.replace(/[ T]00:00:00$/, ''));
  }
  return sign + (value === '' ? 'empty text' : value);
}
