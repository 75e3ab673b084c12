import type { Access } from '@teal/access';
import { TealError } from '@teal/platform';
import {
  all,
  any,
  type Condition,
  EVERY_ROW,
  filterCondition,
  isSingleValued,
  parseFilter,
  parsePath,
  type ResolvedPath,
  searchCondition,
  type SearchField,
  sortTerm,
  type SortTerm,
  splitOrdering,
  splitSearchField,
  splitSort,
  totalOrder,
} from '@teal/selection';
import { type ModelAdmin, optionValue } from '@teal/site';
import { type Shown, shownBy } from '../projection.js';

const MOST_FILTERS = 200;
const MOST_SORTS = 8;
const PAGING = new Set(['q', 'o', 'limit', 'cursor', 'page']);

/** A list's address: `q` and filters choose its rows; the rest orders and pages them. */
export interface ListParameters {
  readonly q?: string;
  readonly [name: string]: unknown;
}

/** A configured path that this person cannot follow is left out for them; one that nobody could is a mistake. */
export async function configuredPath(
  access: Access,
  admin: ModelAdmin,
  text: string,
): Promise<ResolvedPath | undefined> {
  if (!parsePath(admin.model, text))
    throw new Error(`An option of ${admin.model.label} names "${text}", which is not one of its fields.`);
  return access.tryResolve(admin, text);
}

export async function columnsShown(access: Access, admin: ModelAdmin): Promise<Shown[]> {
  const shown: Shown[] = [];
  for (const text of await optionValue(admin.list.display, access.request)) {
    const path = await configuredPath(access, admin, text);
    if (path && !isSingleValued(path.steps.map((step) => step.relation))) {
      throw new Error(
        `listDisplay of ${admin.model.label} names "${text}", which has many values for each row.`,
      );
    }
    if (path) shown.push(await shownBy(access, admin, path));
  }
  return shown;
}

export async function searchFieldsOf(access: Access, admin: ModelAdmin): Promise<SearchField[]> {
  const fields: SearchField[] = [];
  for (const entry of await optionValue(admin.list.search, access.request)) {
    const { path: text, lookup } = admin.model.fields.has(entry)
      ? { path: entry, lookup: undefined }
      : splitSearchField(entry);
    const path = await configuredPath(access, admin, text);
    if (path) fields.push({ path, lookup });
  }
  return fields;
}

export async function searchOf(
  access: Access,
  admin: ModelAdmin,
  text: string | undefined,
): Promise<Condition> {
  return text?.trim() ? searchCondition(text, await searchFieldsOf(access, admin)) : EVERY_ROW;
}

/** What the parameters ask for, before the person's scope is added. */
export async function narrowingOf(
  access: Access,
  admin: ModelAdmin,
  parameters: ListParameters,
): Promise<Condition> {
  const filters = Object.entries(parameters).flatMap(([name, value]) =>
    PAGING.has(name) ? [] : { name, texts: [value].flat().map(String) },
  );
  if (filters.flatMap(({ texts }) => texts).length > MOST_FILTERS)
    throw new TealError('bad-request', `Use at most ${MOST_FILTERS} filters.`);
  const conditions = [await searchOf(access, admin, parameters.q)];
  for (const { name, texts } of filters) {
    const either = texts
      .map((text) => parseFilter(name, text))
      .map((filter) => filterCondition(filter, (path) => access.resolve(admin, path)));
    conditions.push(any(await Promise.all(either)));
  }
  return all(conditions);
}

/** The order that `o` asks for, or else the model's own. */
export async function sortOf(
  access: Access,
  admin: ModelAdmin,
  text: string | undefined,
): Promise<SortTerm[]> {
  const { model } = admin;
  const entries = text ? splitOrdering(model, text) : await optionValue(admin.list.ordering, access.request);
  if (text && entries.length > MOST_SORTS)
    throw new TealError('bad-request', `Sort by at most ${MOST_SORTS} fields.`);
  const terms: SortTerm[] = [];
  for (const { path: name, descending } of entries.map((entry) => splitSort(model, entry))) {
    const path = text ? await access.resolve(admin, name) : await configuredPath(access, admin, name);
    if (path) terms.push(sortTerm(path, descending));
  }
  return totalOrder(model, terms);
}
