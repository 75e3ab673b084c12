import type { IncomingMessage } from 'node:http';

/** Where a request outside the base path is sent. No route has it. */
export const OUTSIDE_BASE = '/.outside';

const FROM_PROXY = /^(x-forwarded-|forwarded$|via$|x-real-ip$)/;

/** What follows `path` in an address, starting with a slash; undefined if the address is not under it. */
export function addressUnder(path: string, url: string): string | undefined {
  const rest = url.slice(path.length);
  if (!url.startsWith(path) || !/^($|[/?])/.test(rest)) return undefined;
  return rest.startsWith('/') ? rest : `/${rest}`;
}

/** Routes are mounted without the base path. A proxy may have taken it off already, and probes need not know it. */
export function routeAddress(
  { url = '/', headers }: Pick<IncomingMessage, 'url' | 'headers'>,
  basePath: string,
  trustedProxies: number,
): string {
  const rest = addressUnder(basePath, url);
  // Under the base path /api, that much of an address may be the API's own.
  if (rest !== undefined) return basePath === '/api' && rest.startsWith('/v1/') ? url : rest;
  const proxied = trustedProxies > 0 || Object.keys(headers).some((name) => FROM_PROXY.test(name));
  return (proxied && url.startsWith('/')) || url === '/healthz' || url === '/readyz' ? url : OUTSIDE_BASE;
}
