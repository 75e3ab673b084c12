import { t } from '@teal/i18n';
import { z } from 'zod';
import type { Route } from '../route.js';
import * as history from '../schemas/history.js';

const LOG = '/sites/:site/audit';
const REVERT = '/sites/:site/models/:key/rows/:id/history/:entry/revert';

const site = z.object({ site: z.string() });
const entry = site.extend({
  key: z.string(),
  id: z.string(),
  entry: z.string().regex(/^\d{1,18}$/, { error: () => t`Give an entry's id.` }),
});

export const auditRoutes = {
  searchLog: {
    method: 'GET',
    path: LOG,
    service: 'audit',
    needs: 'user',
    summary: 'The audit entries that you may see, newest first',
    params: site,
    query: history.logFilter.extend(history.historyQuery.shape),
    response: history.log,
  },
  exportLog: {
    method: 'GET',
    path: `${LOG}/export`,
    service: 'audit',
    needs: 'user',
    summary: 'All that a search of the audit log finds, as a file',
    params: site,
    query: history.logFilter.extend({ format: z.enum(['csv', 'jsonl']).default('csv') }),
    gives: 'file',
  },
  listCheckpoints: {
    method: 'GET',
    path: '/audit/checkpoints',
    service: 'audit',
    needs: 'user',
    summary: "For auditors: the end of each source's chain, to keep elsewhere",
    response: z.object({ checkpoints: z.array(z.string()), unreachable: z.array(z.string()) }),
  },
  previewRevert: {
    method: 'GET',
    path: REVERT,
    service: 'forms',
    needs: 'view',
    summary: 'What reverting a change or a deletion would do, and what it asks for',
    params: entry,
    response: history.revertPreview,
  },
  revertEntry: {
    method: 'POST',
    path: REVERT,
    service: 'forms',
    needs: 'view',
    idempotent: true,
    summary: 'Put a change back, or restore a deleted row with its dependants',
    params: entry,
    body: history.revert,
    response: history.reverted,
  },
} as const satisfies Record<string, Route>;

export type LogEntry = z.output<typeof history.logEntry>;
export type LogFilter = z.output<typeof history.logFilter>;
export type RevertPreview = z.output<typeof history.revertPreview>;
