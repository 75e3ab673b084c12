import { z } from 'zod';
import type { Route } from '../route.js';
import * as history from '../schemas/history.js';
import { ROW, rowParams, SITE } from './paths.js';

export const historyRoutes = {
  getHistory: {
    method: 'GET',
    path: `${ROW}/history`,
    service: 'audit',
    needs: 'view',
    summary: "A row's changes, newest first",
    params: rowParams,
    query: history.historyQuery,
    response: history.history,
  },
  listRecentActions: {
    method: 'GET',
    path: `${SITE}/recent-actions`,
    service: 'audit',
    needs: 'user',
    callers: 'any-token',
    summary: 'Your own latest changes',
    response: z.object({ actions: z.array(history.recentAction) }),
  },
} as const satisfies Record<string, Route>;
