import { t } from '@teal/i18n';
import { z } from 'zod';
import type { Route } from '../route.js';
import { count } from '../schemas/rows.js';
import { link } from '../schemas/values.js';

const overview = z.object({
  count,
  trend: z
    .object({
      label: z.string().describe('Of the field that dates the rows.'),
      days: z.array(z.object({ day: z.string(), count: z.int() })),
    })
    .nullable()
    .describe('Null where no field dates the rows, or counting them would not be cheap.'),
});

const findings = z.object({
  rows: z.array(link),
  views: z.array(z.object({ id: z.string(), model: z.string(), name: z.string(), query: z.string() })),
  unsearched: z
    .array(z.string())
    .describe('Models whose own list has to be searched: no index serves it, or there was no time left.'),
});

/** What the home page and the command palette ask for. None of it reads much of a large table. */
export const overviewRoutes = {
  getOverview: {
    method: 'GET',
    path: '/sites/:site/models/:key/overview',
    service: 'query',
    needs: 'view',
    summary: 'About how many rows there are, and how many each of the last 30 days has',
    query: z.strictObject({ tz: z.string().optional().describe('The IANA time zone. Default: UTC.') }),
    response: overview,
  },
  searchSite: {
    method: 'GET',
    path: '/sites/:site/search',
    service: 'query',
    needs: 'user',
    callers: 'any-token',
    summary: "A few rows from each model's search, and the saved views that are so named",
    params: z.object({ site: z.string() }),
    query: z.strictObject({
      q: z
        .string()
        .trim()
        .regex(/^[^\0]{1,200}$/, { error: () => t`Give up to 200 characters to search for.` }),
      first: z.string().optional().describe('The key of the model to search before the others.'),
    }),
    response: findings,
  },
} as const satisfies Record<string, Route>;

export type Overview = z.output<typeof overview>;
export type Findings = z.output<typeof findings>;
