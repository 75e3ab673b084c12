import { type Access, opaqueFilter, rowFilterCondition } from '@teal/access';
import { t } from '@teal/i18n';
import { TealError } from '@teal/platform';
import {
  type Condition,
  EVERY_ROW,
  searchCondition,
  type SearchField,
  splitSearchField,
  type Zone,
} from '@teal/selection';
import { isSmall, type ModelAdmin, optionValue } from '@teal/site';
import { configuredPath } from '../shown.js';

export async function searchFieldsOf(access: Access, admin: ModelAdmin): Promise<SearchField[]> {
  const fields: SearchField[] = [];
  for (const entry of await optionValue(admin.list.search, access.request)) {
    const { path: text, lookup } = splitSearchField(admin.model, entry);
    const path = await configuredPath(access, admin, text);
    if (path) fields.push({ path, lookup });
  }
  return fields;
}

export async function searchOf(
  access: Access,
  admin: ModelAdmin,
  text: string | undefined,
  zone: Zone,
): Promise<Condition> {
  const { model, options } = admin;
  const term = text?.trim();
  if (!term) return EVERY_ROW;
  const fields = await searchFieldsOf(access, admin);
  if (fields.length === 0 && !options.getSearchResults)
    throw new TealError('bad-request', t`This list has no fields to search.`);
  const found = searchCondition(model, term, fields, { zone, large: !isSmall(model) });
  if (!options.getSearchResults) return found;
  return rowFilterCondition(
    model,
    await options.getSearchResults({ ...access.request, term, found: opaqueFilter(found) }),
    access.sight,
  );
}
