import { t } from '@teal/i18n';
import type { Column, Field, Model } from '@teal/model';
import { TealError } from '@teal/platform';
import { isSingleValued, parsePath, type ResolvedPath, type Step } from './path.js';

export interface SortTerm {
  /** To-one relations on the way to the column. */
  readonly steps: readonly Step[];
  readonly column: Column;
  readonly descending: boolean;
}

/** Takes the `-` off a sort, unless it belongs to the column's name. */
export function splitSort(model: Model, entry: string): { path: string; descending: boolean } {
  const descending = entry.startsWith('-') && !model.fields.has(entry);
  return { path: descending ? entry.slice(1) : entry, descending };
}

/** Splits `o=-created_at,title` at its commas, except those that belong to a column's name. */
export function splitOrdering(model: Model, text: string): string[] {
  const parts = text.split(',');
  const entries: string[] = [];
  while (parts.length > 0) {
    const end = parts.findIndex((_, index) =>
      parsePath(model, splitSort(model, parts.slice(0, index + 1).join(',')).path),
    );
    entries.push(parts.splice(0, Math.max(end, 0) + 1).join(','));
  }
  return entries;
}

export function sortTerm(path: ResolvedPath, descending: boolean): SortTerm {
  if (!path.field || !isSingleValued(path.steps.map((step) => step.relation))) {
    throw new TealError(
      'bad-request',
      t`Rows cannot be sorted by "${path.text}"; name a field with one value for each row.`,
    );
  }
  return { steps: path.steps, column: path.field.column, descending };
}

/**
 * Ends a sort with the key, so that no two rows tie. The key follows the last direction, which lets one index
 * serve both. Rows with no key are told apart by the columns that are `shown`, but only once someone asks for a sort.
 */
export function totalOrder(
  model: Model,
  terms: readonly SortTerm[],
  shown: readonly Field[] = [],
): SortTerm[] {
  const tieBreakers = model.key.length > 0 ? model.key : terms.length > 0 ? shown : [];
  const descending = terms.at(-1)?.descending ?? false;
  const missing = tieBreakers.filter(
    ({ column }) => !terms.some((term) => term.column === column && term.steps.length === 0),
  );
  return [...terms, ...missing.map(({ column }) => ({ steps: [], column, descending }))];
}

export function reverseOrder(terms: readonly SortTerm[]): SortTerm[] {
  return terms.map((term) => ({ ...term, descending: !term.descending }));
}
