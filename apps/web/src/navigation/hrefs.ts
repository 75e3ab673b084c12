import { withQuery } from '../api/paths';
import { currentSite } from '../sites/currentSite';
import { basePath } from './basePath';

/** A page of this site. */
export function pageHref(path: string): string {
  return siteHref(currentSite().path, path);
}

/** A page of the site with that path. */
export function siteHref(site: string, path = '/'): string {
  return basePath() + site + path;
}

export function appHref(app: string): string {
  return pageHref(`/apps/${encodeURIComponent(app)}`);
}

export function referenceHref(key: string): string {
  return `${listHref(key)}/reference`;
}

export function listHref(key: string, query: URLSearchParams | string = ''): string {
  return withQuery(pageHref(`/models/${encodeURIComponent(key)}`), query);
}

export function addHref(key: string): string {
  return `${listHref(key)}/add`;
}

export function rowHref(key: string, id: string, page?: 'history' | 'delete'): string {
  return `${listHref(key)}/rows/${encodeURIComponent(id)}${page ? `/${page}` : ''}`;
}

export function importHref(key: string, id?: string): string {
  return `${listHref(key)}/import${id === undefined ? '' : `/${encodeURIComponent(id)}`}`;
}

/** One of the project's own pages, of a model or of the site. */
export function customHref(
  key: string | undefined,
  name: string,
  query: Record<string, string> = {},
): string {
  const owner = key === undefined ? pageHref('') : listHref(key);
  return withQuery(`${owner}/pages/${encodeURIComponent(name)}`, new URLSearchParams(query));
}

export function jobHref(id: string): string {
  return pageHref(`/jobs/${encodeURIComponent(id)}`);
}

/** The page that says what a person can do: anywhere, with a model, or with one of its rows. */
export function accessHref(personId: string, model = '', row = ''): string {
  const query = new URLSearchParams({ ...(model && { model }), ...(model && row && { row }) });
  return withQuery(pageHref(`/people/${personId}/access`), query);
}

export function approvalHref(id: string): string {
  return pageHref(`/approvals/${encodeURIComponent(id)}`);
}

export function auditHref(query: Record<string, string> | string = ''): string {
  return withQuery(pageHref('/audit'), new URLSearchParams(query));
}
