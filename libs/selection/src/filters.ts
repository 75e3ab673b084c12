import { type Field, type Lookup, type Model, parseRowId, storableText, ValueError } from '@teal/model';
import { TealError } from '@teal/platform';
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
  related,
} from './condition.js';
import type { PathResolver, ResolvedPath, Step } from './path.js';

const RELATION_LOOKUPS: readonly Lookup[] = ['exact', 'in', 'isnull'];

/** One `FIELD__LOOKUP=value`. Only `in` and `range` have more than one value. */
export interface Filter {
  readonly path: string;
  readonly lookup: string;
  readonly values: readonly string[];
}

export function splitFilterName(name: string): { path: string; lookup: string } | undefined {
  const cut = name.lastIndexOf('__');
  return cut > 0 ? { path: name.slice(0, cut), lookup: name.slice(cut + 2) } : undefined;
}

/** Reads a filter from an address. In a list of values, `\,` is a comma and `\\` a backslash. */
export function parseFilter(name: string, text: string): Filter {
  const parts = splitFilterName(name);
  if (!parts) {
    throw new TealError(
      'bad-request',
      `"${name}" is not a list parameter. A filter names its lookup, as in ${name}__exact.`,
    );
  }
  if (parts.lookup !== 'in' && parts.lookup !== 'range') return { ...parts, values: [text] };
  const items = [...`${text},`.matchAll(/((?:\\[\\,](?!$)|[^,])*),/g)];
  return { ...parts, values: items.map(([, item = '']) => item.replace(/\\([\\,])/g, '$1')) };
}

function isTrue(text: string): boolean {
  if (!/^(true|false|1|0)$/i.test(text)) throw new ValueError('Enter true or false.');
  return /^(true|1)$/i.test(text);
}

function fieldCondition(
  { column, type }: Field,
  lookup: Exclude<Lookup, 'isnull'>,
  values: readonly string[],
): Condition {
  const [value = '', upper = ''] = values;
  switch (lookup) {
    case 'in':
      return among(
        [column],
        values.map((each) => [type.fromText(each)]),
      );
    case 'range':
      if (values.length !== 2) throw new ValueError('Give two values with a comma between them.');
      return all([
        compare(column, 'gte', type.fromText(value)),
        compare(column, 'lte', type.fromText(upper)),
      ]);
    case 'has':
      return compare(column, lookup, (type.element ?? type).fromText(value));
    case 'exact':
    case 'gt':
    case 'gte':
    case 'lt':
    case 'lte':
      return compare(column, lookup, type.fromText(value));
    default:
      return compare(column, lookup, storableText(value));
  }
}

export function withIds(model: Model, ids: readonly string[]): Condition {
  const keys = ids.map((id) => parseRowId(model, id));
  if (!keys.every((key) => key !== undefined))
    throw new ValueError(`Give the id of a row of ${model.labelPlural}.`);
  return matching(
    model.key.map((field) => field.column),
    keys,
  );
}

function across(steps: readonly Step[], where: Condition): Condition {
  return steps.reduceRight(
    (inner, { relation, scope }) => related(relation.hops, all([scope, inner])),
    where,
  );
}

/** A path is null when its field is, or when it breaks off before the field. */
function nullCondition({ steps, field }: ResolvedPath, wanted: boolean): Condition {
  if (steps.length === 0 && field) return wanted ? isNull(field.column) : not(isNull(field.column));
  const present = across(steps, field ? not(isNull(field.column)) : EVERY_ROW);
  if (!wanted) return present;
  return field ? any([not(present), across(steps, isNull(field.column))]) : not(present);
}

export function lookupsOf(path: Pick<ResolvedPath, 'field'>): readonly Lookup[] {
  return path.field?.type.lookups ?? RELATION_LOOKUPS;
}

/** Throws a `ValueError` when the lookup or a value does not suit the path. */
export function lookupCondition(path: ResolvedPath, name: string, values: readonly string[]): Condition {
  const lookup = lookupsOf(path).find((each) => each === name);
  if (!lookup) throw new ValueError(`Use one of these lookups: ${lookupsOf(path).join(', ')}.`);
  if (lookup === 'isnull') return nullCondition(path, isTrue(values[0] ?? ''));
  if (path.field) return across(path.steps, fieldCondition(path.field, lookup, values));
  const target = path.steps.at(-1)?.relation.target;
  if (!target) throw new Error('A path has a field or a relation.');
  return across(path.steps, withIds(target, values));
}

export async function filterCondition(filter: Filter, resolve: PathResolver): Promise<Condition> {
  const path = await resolve(filter.path);
  try {
    return lookupCondition(path, filter.lookup, filter.values);
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    throw new TealError(
      'bad-request',
      `The filter ${filter.path}__${filter.lookup} cannot be applied. ${error.message}`,
    );
  }
}
