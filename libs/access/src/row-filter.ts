import type { FilterValue, RowFilter } from '@teal/admin';
import type { Model } from '@teal/model';
import { errorMessage } from '@teal/platform';
import {
  all,
  any,
  type Condition,
  EVERY_ROW,
  lookupCondition,
  not,
  parsePath,
  splitFilterName,
} from '@teal/selection';

function valueText(value: FilterValue | null | undefined): string {
  // Skipping the key would widen the filter, most likely to every row.
  if (value === undefined || value === null)
    throw new Error(`Its value is ${value}; use __isnull to match NULL.`);
  return value instanceof Date ? value.toISOString() : String(value);
}

function entryCondition(model: Model, name: string, value: unknown): Condition {
  const nested = (filter: unknown): Condition => rowFilterCondition(model, filter as RowFilter);
  if (name === '$and') return all((value as unknown[]).map(nested));
  if (name === '$or') return any((value as unknown[]).map(nested));
  if (name === '$not') return not(nested(value));

  const parts = splitFilterName(name);
  const path = parts && parsePath(model, parts.path);
  try {
    if (!path) throw new Error('A key is a field and a lookup, as in "status__exact".');
    if (Array.isArray(value) && parts.lookup !== 'in' && parts.lookup !== 'range')
      throw new Error('Use __in for a list of values.');
    // The configuration is trusted: its rule may read what the person may not.
    const steps = path.relations.map((relation) => ({ relation, scope: EVERY_ROW }));
    return lookupCondition(
      { ...path, steps },
      parts.lookup,
      ([value].flat() as FilterValue[]).map(valueText),
    );
  } catch (error) {
    throw new Error(
      `getQueryset of ${model.label} returned "${name}", which cannot be applied. ${errorMessage(error)}`,
      { cause: error },
    );
  }
}

/** Throws on anything unclear, so that a mistake in a rule shows no rows instead of all of them. */
export function rowFilterCondition(model: Model, filter: RowFilter | undefined): Condition {
  if (!filter || Object.getPrototypeOf(filter) !== Object.prototype) {
    throw new Error(`getQueryset of ${model.label} must return a filter object; return {} for all rows.`);
  }
  return all(Object.entries(filter).map(([name, value]) => entryCondition(model, name, value)));
}
