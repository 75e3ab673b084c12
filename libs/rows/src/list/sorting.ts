import type { Access } from '@teal/access';
import { t } from '@teal/i18n';
import { TealError } from '@teal/platform';
import { sortTerm, type SortTerm, splitOrdering, splitSort, totalOrder } from '@teal/selection';
import { type ModelAdmin, optionValue } from '@teal/site';
import type { ListColumn } from '../columns/list-columns.js';
import { configuredPath } from '../shown.js';

const MOST_SORTS = 8;

export async function defaultOrder(access: Access, admin: ModelAdmin): Promise<SortTerm[]> {
  return configuredOrder(access, admin, await optionValue(admin.list.ordering, access.request));
}

export async function configuredOrder(
  access: Access,
  admin: ModelAdmin,
  entries: readonly string[],
): Promise<SortTerm[]> {
  const terms: SortTerm[] = [];
  for (const entry of entries) {
    const { path: name, descending } = splitSort(admin.model, entry);
    const path = await configuredPath(access, admin, name);
    if (path) terms.push(sortTerm(path, descending));
  }
  return totalOrder(admin.model, terms, access.sight.fields(admin.model));
}

/** An entry names a column, or any path that the person can follow unless `sortableBy` limits them to its columns. */
async function termOf(
  access: Access,
  admin: ModelAdmin,
  entry: string,
  columns: readonly ListColumn[],
): Promise<SortTerm> {
  const { model, options } = admin;
  const { path: name, descending } = splitSort(model, entry);
  const named = columns.find((column) => column.name === name);
  const isSortOfColumn = columns.some(
    ({ sort }) => sort !== undefined && splitSort(model, sort).path === name,
  );
  if (named ? !named.sort && !isSortOfColumn : options.sortableBy && !isSortOfColumn) {
    throw new TealError('bad-request', t`This list cannot be sorted by "${name}".`);
  }
  if (named?.sortField) return { steps: [], column: named.sortField.column, descending };
  // A field's own name always means its own value, even where its column sorts by a linked label.
  const meant =
    named?.sort === undefined || model.fields.has(name)
      ? { path: name, descending: false }
      : splitSort(model, named.sort);
  return sortTerm(await access.resolve(admin, meant.path), descending !== meant.descending);
}

export async function requestedOrder(
  access: Access,
  admin: ModelAdmin,
  text: string,
  columns: readonly ListColumn[],
): Promise<SortTerm[]> {
  const entries = splitOrdering(admin.model, text);
  if (entries.length > MOST_SORTS)
    throw new TealError('bad-request', t`Sort by at most ${MOST_SORTS} fields.`);
  const terms: SortTerm[] = [];
  for (const entry of entries) terms.push(await termOf(access, admin, entry, columns));
  return totalOrder(admin.model, terms, access.sight.fields(admin.model));
}
