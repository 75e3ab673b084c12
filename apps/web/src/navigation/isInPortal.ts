const ORIGIN = 'http://portal.invalid';

/** Whether `href` is a path that a browser resolves to a page under `base`. */
export function isInPortal(href: string, base: string): boolean {
  if (!href.startsWith('/') || !URL.canParse(href, ORIGIN)) return false;
  const { origin, pathname } = new URL(href, ORIGIN);
  return origin === ORIGIN && !pathname.startsWith('//') && `${pathname}/`.startsWith(`${base}/`);
}
