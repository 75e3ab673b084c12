import { PORTAL_WORDS } from '@teal/admin/internal';
import type { SiteFace } from '@teal/contracts';
import { translate } from '@teal/i18n';
import type { Site } from '@teal/site';

function faceOf({ name, path, header, options, parts, all, languages }: Site): SiteFace {
  const form = Object.entries({ ...options.signInForm }).map(
    ([part, text]) => [part, translate(text)] as const,
  );
  return {
    ...{ name, path, header: translate(header) },
    title: translate(options.siteTitle ?? header),
    indexTitle: translate(options.indexTitle),
    languages: languages.offered,
    url: options.siteUrl,
    logo: parts.setup.logo,
    sidebar: options.enableNavSidebar ?? true,
    signInForm: Object.fromEntries(form),
    asksEntry: all.length > 1 || options.hasPermission !== undefined,
    hasContext: options.eachContext !== undefined,
    words: PORTAL_WORDS,
  };
}

/** Tells a page which site its address belongs to. Only the first word of the address plays a part. */
export function withSiteFace(page: string, main: Site, address: string): string {
  const site = main.all.find(({ path }) => path !== '' && `${address}/`.startsWith(`${path}/`)) ?? main;
  const content = JSON.stringify(faceOf(site)).replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return page.replace('</head>', () => `<meta name="teal-site" content="${content}"/></head>`);
}
