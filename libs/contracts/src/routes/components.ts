import type { z } from 'zod';
import type { Route } from '../route.js';
import * as components from '../schemas/components.js';
import { MODEL, SITE } from './paths.js';

export type BundleFiles = z.output<typeof components.bundle>;
export type Overrides = z.output<typeof components.overrides>;
export type SiteOverrides = z.output<typeof components.components>;
export type EndpointAnswer = z.output<typeof components.endpointAnswer>;

const endpoint = {
  service: 'forms',
  params: components.endpointName,
  response: components.endpointAnswer,
} as const;
const reads = { ...endpoint, method: 'GET', query: components.endpointQuery } as const;
const writes = { ...endpoint, method: 'POST', body: components.endpointBody, idempotent: true } as const;
/** The endpoint's own `permissions` decide whether a token's scope reaches it. */
const onSite = { path: `${SITE}/endpoints/:name`, needs: 'user', callers: 'any-token' } as const;
const onModel = { path: `${MODEL}/endpoints/:name`, needs: 'any-right' } as const;

export const componentRoutes = {
  listEntranceComponents: {
    method: 'GET',
    path: `${SITE}/entrance`,
    service: 'gateway',
    needs: 'nothing',
    summary: "The project's components for the pages before signing in",
    response: components.entrance,
  },
  getEntranceFile: {
    method: 'GET',
    path: `${SITE}/entrance/:file`,
    service: 'gateway',
    needs: 'nothing',
    summary: 'A file of those components',
    params: components.fileName,
    gives: 'file',
  },
  listComponents: {
    method: 'GET',
    path: `${SITE}/components`,
    service: 'gateway',
    needs: 'user',
    summary: "The project's components, pages and media, as far as your rights go",
    response: components.components,
  },
  getComponentFile: {
    method: 'GET',
    path: `${SITE}/components/:file`,
    service: 'gateway',
    needs: 'user',
    summary: 'A file of those components',
    params: components.fileName,
    gives: 'file',
  },
  getSiteContext: {
    method: 'GET',
    path: `${SITE}/extra-context`,
    service: 'forms',
    needs: 'user',
    summary: 'What `extraContext` gives for an index page',
    query: components.siteContextQuery,
    response: components.context,
  },
  getModelContext: {
    method: 'GET',
    path: `${MODEL}/extra-context`,
    service: 'forms',
    needs: 'any-right',
    summary: "What `extraContext` gives for one of a model's pages",
    query: components.modelContextQuery,
    response: components.context,
  },
  getSiteEndpoint: { ...reads, ...onSite, summary: "Call one of the site's own endpoints that reads" },
  postSiteEndpoint: { ...writes, ...onSite, summary: "Call one of the site's own endpoints that writes" },
  getModelEndpoint: { ...reads, ...onModel, summary: "Call one of the model's own endpoints that reads" },
  postModelEndpoint: { ...writes, ...onModel, summary: "Call one of the model's own endpoints that writes" },
} as const satisfies Record<string, Route>;
