import type { SiteFace } from '@teal/contracts';

let cached: SiteFace | undefined;

/** The site that this page belongs to. It never changes: going to another loads the page anew. */
export function currentSite(): SiteFace {
  const content = (): string =>
    document.querySelector<HTMLMetaElement>('meta[name="teal-site"]')?.content ?? '';
  return (cached ??= JSON.parse(content()) as SiteFace);
}
