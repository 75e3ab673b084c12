import type { ModelDescription, ModelSummary } from '@teal/contracts';
import { lastListHref } from '../list/listMemory';
import { addHref, listHref, pageHref } from '../navigation/hrefs';
import type { Crumb } from '../page/Page';

/** Someone who may add rows but not view them has only the form. */
export function modelHref({ key, permissions }: ModelSummary): string {
  return !permissions.view && permissions.add ? addHref(key) : listHref(key);
}

/** The way back from a row: its list, as it was last seen if the model preserves filters. */
export function listCrumb({ key, labelPlural, permissions, list }: ModelDescription): Crumb {
  if (!permissions.view) return { label: labelPlural, href: pageHref('/') };
  return { label: labelPlural, href: list.preserveFilters ? lastListHref(key) : listHref(key) };
}
