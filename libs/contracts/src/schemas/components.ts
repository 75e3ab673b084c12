import { z } from 'zod';
import { message } from './changes.js';

export const bundle = z
  .object({ script: z.string().optional(), stylesheet: z.string().optional() })
  .meta({ id: 'Bundle', description: 'The names of files below the route that lists them.' });

const bundles = z.record(z.string(), bundle);
const titled = z.object({ name: z.string(), title: z.string(), bundle });

export const overrides = z
  .object({
    slots: bundles,
    cells: bundles,
    widgets: bundles,
    filterWidgets: bundles,
    media: z.array(bundle),
    hasContext: z.boolean().describe('Its pages have something at `…/extra-context`.'),
    cards: z.array(titled),
    pages: z.array(titled.extend({ link: z.enum(['menu', 'row', 'none']) })),
  })
  .meta({ id: 'Overrides' });

export const components = z.object({
  site: overrides,
  apps: z.array(overrides.extend({ app: z.string(), models: z.array(z.string()) })),
  models: z.array(overrides.extend({ key: z.string(), app: z.string() })),
});

export const entrance = z.object({ slots: bundles });

export const fileName = z.object({ file: z.string() });
export const endpointName = z.object({ name: z.string() });

export const siteContextQuery = z.strictObject({
  app: z.string().optional().describe("For an app's index page. Without it, for the site's."),
});

export const modelContextQuery = z.strictObject({
  view: z.enum(['list', 'add', 'change', 'delete', 'history']).default('list'),
  id: z.string().optional(),
});

export const context = z.object({ context: z.record(z.string(), z.unknown()) });

export const endpointQuery = z
  .object({})
  .catchall(z.union([z.string(), z.array(z.string())]))
  .describe("The endpoint's input.");
export const endpointBody = z.record(z.string(), z.unknown()).describe("The endpoint's input.");
export const endpointAnswer = z.object({ result: z.unknown(), messages: z.array(message).optional() });
