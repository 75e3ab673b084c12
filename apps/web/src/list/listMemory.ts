import { listHref } from '../navigation/hrefs';

const lastQueries = new Map<string, string>();

/** How far each list address was scrolled, so that coming back from a row lands on that row. */
export const scrollPositions = new Map<string, { top: number; left: number }>();

export function rememberList(key: string, query: string): void {
  lastQueries.set(key, query);
  try {
    sessionStorage.setItem(`teal-list:${listHref(key)}`, query);
  } catch {
    // Storage may be switched off; the list is then remembered until the next reload.
  }
}

export function lastListHref(key: string): string {
  try {
    return listHref(key, lastQueries.get(key) ?? sessionStorage.getItem(`teal-list:${listHref(key)}`) ?? '');
  } catch {
    return listHref(key);
  }
}
