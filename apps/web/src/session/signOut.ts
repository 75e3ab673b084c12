import { request } from '../api/request';
import { pageHref } from '../navigation/hrefs';

/** Ends with a full page load, which leaves nothing of this person's data in memory. */
export async function signOut(): Promise<void> {
  await request<'signOut'>('DELETE', '/session');
  sessionStorage.clear();
  location.assign(pageHref('/sign-in'));
}
