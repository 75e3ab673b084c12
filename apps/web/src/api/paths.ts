import { currentSite } from '../sites/currentSite';

export function sitePath(): string {
  return `/sites/${currentSite().name}`;
}

export function modelPath(key: string): string {
  return `${sitePath()}/models/${encodeURIComponent(key)}`;
}

export function rowPath(key: string, id: string): string {
  return `${modelPath(key)}/rows/${encodeURIComponent(id)}`;
}

export function withQuery(path: string, query: URLSearchParams | string): string {
  const text = query.toString();
  return text ? `${path}?${text}` : path;
}
