import type { Job } from '@teal/contracts';
import { siteHref } from '../navigation/hrefs';
import { currentSite } from '../sites/currentSite';

/** A job's page on the site where it was started, if that is another one: its rows' links hold only there. */
export function homeOf({ id, site, sitePath }: Job, section: 'jobs' | 'approvals'): string | undefined {
  return site === currentSite().name || sitePath === null
    ? undefined
    : siteHref(sitePath, `/${section}/${id}`);
}
