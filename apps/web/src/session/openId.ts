import { request } from '../api/request';
import { pageHref } from '../navigation/hrefs';
import { leavePortal, navigate } from '../navigation/router';
import { startSession } from './useSession';

const NEXT_KEY = 'teal-openid-next';

/** Sends this tab to the provider. `next` stays in the tab, so the server redirects nobody anywhere. */
export async function leaveForProvider(next: string, { connect = false } = {}): Promise<void> {
  const { url } = await request<'beginOpenId'>('POST', '/session/openid', { body: { connect } });
  sessionStorage.setItem(NEXT_KEY, next);
  leavePortal(url);
}

/** The sign-in page asks for any second factor, and refuses a `next` outside the portal. */
export function signInHref(): string {
  const next = sessionStorage.getItem(NEXT_KEY);
  return pageHref(next ? `/sign-in?next=${encodeURIComponent(next)}` : '/sign-in');
}

export async function returnFromProvider(query: string): Promise<void> {
  startSession(await request<'finishOpenId'>('PUT', '/session/openid', { body: { query } }));
  navigate(signInHref(), { replace: true, unguarded: true });
}
