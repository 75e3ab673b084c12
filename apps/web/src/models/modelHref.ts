import type { ModelSummary } from '@teal/contracts';
import { lastListHref } from '../list/listMemory';
import { addHref, listHref, pageHref } from '../navigation/hrefs';
import type { Crumb } from '../page/Page';

/** Someone who may add rows but not view them has only the form. */
export function modelHref({ key, permissions }: ModelSummary): string {
  return !permissions.view && permissions.add ? addHref(key) : listHref(key);
}

/** The way back from a row: its list as it was last seen. */
export function listCrumb(model: ModelSummary): Crumb {
  return { label: model.labelPlural, href: model.permissions.view ? lastListHref(model.key) : pageHref('/') };
}
