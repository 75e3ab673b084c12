import { request } from '../api/request';
import { pageHref } from '../navigation/hrefs';
import { hasComponents } from '../slots/Custom';

/** The query string under which the sign-in page stands in the slot `signOut`. */
export const SIGNED_OUT = '?signed-out';

/** Ends with a full page load, which leaves nothing of this person's data in memory. */
export async function signOut(
  then: string = pageHref('/sign-in') + (hasComponents() ? SIGNED_OUT : ''),
): Promise<void> {
  await request<'signOut'>('DELETE', '/session');
  sessionStorage.clear();
  location.assign(then);
}
