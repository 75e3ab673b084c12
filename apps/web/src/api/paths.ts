export const SITE_PATH = '/sites/admin';

export function modelPath(key: string): string {
  return `${SITE_PATH}/models/${encodeURIComponent(key)}`;
}

export function rowPath(key: string, id: string): string {
  return `${modelPath(key)}/rows/${encodeURIComponent(id)}`;
}

export function withQuery(path: string, query: URLSearchParams | string): string {
  const text = query.toString();
  return text ? `${path}?${text}` : path;
}
