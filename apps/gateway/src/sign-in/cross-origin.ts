import { t } from '@teal/i18n';
import { TealError } from '@teal/platform';
import type { Visit } from '@teal/service';

function isSameOrigin({ headers, host }: Visit): boolean {
  const site = headers['sec-fetch-site'];
  if (site !== undefined) return site === 'same-origin' || site === 'none';
  // Browsers send Fetch Metadata only over HTTPS and to localhost, but name the origin of every write.
  if (headers.origin !== undefined)
    return URL.canParse(headers.origin) && new URL(headers.origin).host === host;
  return true;
}

/**
 * The defence against cross-site request forgery. A page cannot forge or drop these headers, and a request with
 * neither does not come from a browser.
 */
export function refuseCrossOrigin(request: Visit): void {
  if (request.method === 'GET' || request.method === 'HEAD' || isSameOrigin(request)) return;
  throw new TealError(
    'forbidden',
    t`This request came from another site. If a proxy stands before Teal, have it pass on the Host header.`,
  );
}
