import { t, translate } from '@teal/i18n';
import {
  columnsOf,
  type Field,
  type Lookup,
  type Model,
  parseRowId,
  PATTERN_LOOKUPS,
  storableText,
  ValueError,
} from '@teal/model';
import {
  all,
  among,
  any,
  compare,
  type Condition,
  EVERY_ROW,
  isNull,
  matching,
  not,
  type Ordinal,
  related,
} from '../condition.js';
import type { ResolvedPath, Step } from '../path.js';
import { containerCondition, emptyCondition } from './containers.js';
import { calendarCondition, dateComparison, isDateField } from './dates.js';
import type { Zone } from './zone.js';

const RELATION_LOOKUPS: readonly Lookup[] = ['exact', 'in', 'isnull'];
const TEXT_MATCHES = [...PATTERN_LOOKUPS, 'regex', 'iregex', 'search'] as const;

type PathEnd = Pick<ResolvedPath, 'field'>;

/** Every path also takes `isempty`, which for most types is `isnull`. */
export function lookupsOf({ field }: PathEnd): readonly Lookup[] {
  return [...new Set<Lookup>([...(field?.type.lookups ?? RELATION_LOOKUPS), 'isempty'])];
}

export function takesList({ field }: PathEnd, lookup: string): boolean {
  const ofArray =
    field?.type.container === 'array' && ['contains', 'contained_by', 'overlap'].includes(lookup);
  return ofArray || ['in', 'range', 'has_keys', 'has_any_keys'].includes(lookup);
}

function isTrue(text: string | undefined): boolean {
  if (!/^(true|false|1|0)$/i.test(text ?? '')) throw new ValueError(t`Enter true or false.`);
  return /^(true|1)$/i.test(text ?? '');
}

function fieldCondition(field: Field, lookup: Lookup, values: readonly string[], zone: Zone): Condition {
  const { column, type } = field;
  const [value = '', upper = ''] = values;
  const ordinal = (comparison: Ordinal, text: string): Condition =>
    isDateField(field)
      ? dateComparison(field, comparison, text, zone)
      : compare(column, comparison, type.fromText(text));
  const ofContainer = type.container && containerCondition(field, lookup, values);
  if (ofContainer) return ofContainer;
  switch (lookup) {
    case 'in':
      return isDateField(field)
        ? any(values.map((each) => ordinal('exact', each)))
        : among(
            [column],
            values.map((each) => [type.fromText(each)]),
          );
    case 'range':
      if (values.length !== 2) throw new ValueError(t`Give two values with a comma between them.`);
      return all([ordinal('gte', value), ordinal('lte', upper)]);
    case 'exact':
    case 'gt':
    case 'gte':
    case 'lt':
    case 'lte':
      return ordinal(lookup, value);
    case 'year':
    case 'month':
    case 'day':
    case 'within':
      return calendarCondition(field, lookup, values, zone);
    default: {
      const match = TEXT_MATCHES.find((each) => each === lookup);
      if (!match)
        throw new Error(`The type ${type.name} offers the lookup ${lookup}, which it cannot apply.`);
      return compare(column, match, storableText(value));
    }
  }
}

export function withIds(model: Model, ids: readonly string[]): Condition {
  const keys = ids.map((id) => parseRowId(model, id));
  if (!keys.every((key) => key !== undefined))
    throw new ValueError(t`Give the id of a row of ${translate(model.labelPlural)}.`);
  return matching(columnsOf(model.key), keys);
}

/** Rows that lead, by these steps and within their scopes, to a row that meets the condition. */
export function across(steps: readonly Step[], where: Condition): Condition {
  return steps.reduceRight(
    (inner, { relation, scope }) => related(relation.hops, all([scope, inner])),
    where,
  );
}

/** A path is null or empty when its field is, or when it breaks off before the field. */
function absence(
  { steps, field }: ResolvedPath,
  isAbsent: (field: Field) => Condition,
  wanted: boolean,
): Condition {
  const absent = field && isAbsent(field);
  if (steps.length === 0 && absent) return wanted ? absent : not(absent);
  const present = across(steps, absent ? not(absent) : EVERY_ROW);
  if (!wanted) return present;
  return absent ? any([not(present), across(steps, absent)]) : not(present);
}

/** Throws a `ValueError` when the lookup or a value does not suit the path. */
export function lookupCondition(
  path: ResolvedPath,
  name: string,
  values: readonly string[],
  zone: Zone,
): Condition {
  const lookup = lookupsOf(path).find((each) => each === name);
  if (!lookup) throw new ValueError(t`Use one of these lookups: ${lookupsOf(path).join(', ')}.`);
  if (lookup === 'isnull') return absence(path, ({ column }) => isNull(column), isTrue(values[0]));
  if (lookup === 'isempty') return absence(path, emptyCondition, isTrue(values[0]));
  if (path.field) return across(path.steps, fieldCondition(path.field, lookup, values, zone));
  const target = path.steps.at(-1)?.relation.target;
  if (!target) throw new Error('A path has a field or a relation.');
  return across(path.steps, withIds(target, values));
}
