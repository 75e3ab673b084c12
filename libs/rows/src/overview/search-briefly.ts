import type { Access } from '@teal/access';
import type { Link } from '@teal/contracts';
import { indexesForCondition, indexesForOrder } from '@teal/selection';
import { isSmall, type ModelAdmin } from '@teal/site';
import { labelOutputs, linkTo, mergeOutputs } from '../labels.js';
import { Listing } from '../list/listing.js';
import { searchFieldsOf } from '../list/search.js';
import { isIndexedSearch, selectSearched } from '../list/select-searched.js';
import { select } from '../select.js';
import { type Budget, withinBudget } from '../within-budget.js';

const MOST_ROWS = 5;

export async function isSearchable(access: Access, admin: ModelAdmin): Promise<boolean> {
  if (admin.model.key.length === 0 || !(await access.can(admin, 'view'))) return false;
  return admin.options.getSearchResults !== undefined || (await searchFieldsOf(access, admin)).length > 0;
}

/** The first rows that a list's search finds. Undefined where that would scan a large table, or took too long. */
export async function searchBriefly(
  budget: Budget,
  access: Access,
  admin: ModelAdmin,
  q: string,
): Promise<Link[] | undefined> {
  const { model } = admin;
  const { table } = model;
  const listing = new Listing(access, admin, { q });
  const search = (await listing.narrowings())[0]?.condition;
  if (!search) return [];
  const scans = indexesForCondition(table, search, []).some((lacking) => !isSmall(lacking));
  if (scans || ['view', 'foreign'].includes(table.kind)) return undefined;

  const wanted = await listing.order();
  const order = isSmall(model) || indexesForOrder(table, wanted).length === 0 ? wanted : [];
  const outputs = mergeOutputs(labelOutputs(admin));
  const query = { table, outputs, where: await listing.where(), order, limit: MOST_ROWS };
  const read = isIndexedSearch(model, search, order) ? selectSearched : select;
  const found = await withinBudget(budget, (session) => read(session, query));
  return found?.flatMap(({ row }) => linkTo(admin, row) ?? []);
}
