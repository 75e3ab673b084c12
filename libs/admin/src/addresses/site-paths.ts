/** The name of the site that is served at the portal's own address. */
export const DEFAULT_SITE = 'admin';

/** The words that begin the addresses of a site's own pages, and of the portal's files. No site can have one as its path. */
export const PORTAL_WORDS: readonly string[] = [
  ...['models', 'apps', 'pages', 'jobs', 'approvals', 'audit', 'rollouts', 'people', 'teams', 'account'],
  ...['sign-in', 'sign-out', 'signed-in', 'signed-out', 'forgot-password', 'reset-password', 'setup'],
  ...['api', 'healthz', 'readyz'],
];

/** Where a site is below the portal's address: nothing, or a slash and a word. */
export function sitePath(name: string, { path }: { readonly path?: string }): string {
  return name === DEFAULT_SITE ? '' : (path ?? `/${name}`);
}
