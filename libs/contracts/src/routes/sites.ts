import { z } from 'zod';
import type { Route } from '../route.js';
import * as sites from '../schemas/sites.js';

export const siteRoutes = {
  listSites: {
    method: 'GET',
    path: '/sites',
    service: 'registry',
    needs: 'user',
    callers: 'any-token',
    summary: 'The sites that you may enter',
    response: z.object({ sites: z.array(sites.site) }),
  },
  getSite: {
    method: 'GET',
    path: '/sites/:site',
    service: 'registry',
    needs: 'user',
    summary: 'A site, and the data that it gives to each of your pages',
    response: sites.siteDetail,
  },
  getReference: {
    method: 'GET',
    path: '/sites/:site/models/:key/reference',
    service: 'registry',
    needs: 'view',
    summary: "A model's fields, relations, constraints, indexes and actions, as far as you may see them",
    response: sites.reference,
  },
} as const satisfies Record<string, Route>;

export type SiteSummary = z.output<typeof sites.site>;
export type Reference = z.output<typeof sites.reference>;

/** What the gateway writes into each page of a site. Anyone can read it, so it says nothing of models or other sites. */
export interface SiteFace extends SiteSummary {
  readonly title: string;
  readonly indexTitle?: string;
  readonly url?: string;
  readonly logo?: string;
  readonly sidebar: boolean;
  /** Those that a person can choose. */
  readonly languages: readonly string[];
  readonly signInForm?: Partial<Record<'title' | 'notice' | 'usernameLabel' | 'passwordLabel', string>>;
  /** There are other sites or an entry rule, so the page has to ask `listSites`. */
  readonly asksEntry: boolean;
  readonly hasContext: boolean;
  /** What the addresses of a site's own pages begin with. Below the default site, any other word may be another site. */
  readonly words: readonly string[];
}
