import type { FilterValue, RowFilter, Sql } from '@teal/admin';
import type { Model } from '@teal/model';
import { errorMessage } from '@teal/platform';
import {
  all,
  any,
  type Condition,
  configuredSql,
  EVERY_ROW,
  lookupCondition,
  NO_ROW,
  not,
  parsePath,
  splitFilterName,
  takesList,
  Zone,
} from '@teal/selection';
import { trustedPath } from './grants/grant-rows.js';
import type { Sight } from './grants/sight.js';

const opaque = new WeakMap<RowFilter, Condition>();

/** A filter that stands for a condition, for a hook to return or combine. A copy of it matches no row. */
export function opaqueFilter(condition: Condition): RowFilter {
  const filter = { $or: [] };
  opaque.set(filter, condition);
  return filter;
}

function valueText(value: FilterValue | null | undefined): string {
  // Skipping the key would widen the filter, most likely to every row.
  if (value === undefined || value === null)
    throw new Error(`Its value is ${value}; use __isnull to match NULL.`);
  return value instanceof Date ? value.toISOString() : String(value);
}

function entryCondition(model: Model, name: string, value: unknown, sight: Sight | undefined): Condition {
  const nested = (filter: unknown): Condition => rowFilterCondition(model, filter as RowFilter, sight);
  if (name === '$and') return all((value as unknown[]).map(nested));
  if (name === '$or') return any((value as unknown[]).map(nested));
  if (name === '$not') return not(nested(value));
  if (name === '$sql') {
    const guard = sight ? (sight.guardOfSql(model, value as Sql) ?? NO_ROW) : EVERY_ROW;
    return all([guard, { kind: 'sql', expression: configuredSql(model, value as Sql) }]);
  }

  const parts = splitFilterName(name);
  const path = parts && parsePath(model, parts.path);
  try {
    if (!path) throw new Error('A key is a field and a lookup, as in "status__exact".');
    if (Array.isArray(value) && !takesList(path, parts.lookup))
      throw new Error('Use __in for a list of values.');
    const followed = sight ? sight.path(model, path) : trustedPath(path);
    const values = ([value].flat() as FilterValue[]).map(valueText);
    return followed ? lookupCondition(followed, parts.lookup, values, Zone.UTC) : NO_ROW;
  } catch (error) {
    throw new Error(
      `A configured filter of ${model.label} has "${name}", which cannot be applied. ${errorMessage(error)}`,
      { cause: error },
    );
  }
}

/**
 * Throws on anything unclear, so that a mistake in a rule shows no rows instead of all of them. A rule may read what the
 * person may not. A filter that the person steers takes their `sight`, and then finds nothing in what is hidden from them.
 */
export function rowFilterCondition(model: Model, filter: RowFilter | undefined, sight?: Sight): Condition {
  if (!filter || Object.getPrototypeOf(filter) !== Object.prototype) {
    throw new Error(`A configured filter of ${model.label} is not an object; use {} for all rows.`);
  }
  const standsFor = opaque.get(filter);
  if (standsFor) return standsFor;
  return all(Object.entries(filter).map(([name, value]) => entryCondition(model, name, value, sight)));
}
