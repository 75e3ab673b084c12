import type { Route } from './route.js';
import { approvalRoutes } from './routes/approvals.js';
import { auditRoutes } from './routes/audit.js';
import { componentRoutes } from './routes/components.js';
import { formRoutes } from './routes/forms.js';
import { historyRoutes } from './routes/history.js';
import { jobRoutes } from './routes/jobs.js';
import { listRoutes } from './routes/lists.js';
import { overviewRoutes } from './routes/overview.js';
import { peopleRoutes } from './routes/people.js';
import { processRoutes } from './routes/processes.js';
import { rolloutRoutes } from './routes/rollouts.js';
import { sessionRoutes } from './routes/session.js';
import { signInRoutes } from './routes/sign-in.js';
import { siteRoutes } from './routes/sites.js';
import { teamRoutes } from './routes/teams.js';
import { transferRoutes } from './routes/transfer.js';

export const routes = {
  ...sessionRoutes,
  ...signInRoutes,
  ...peopleRoutes,
  ...listRoutes,
  ...formRoutes,
  ...historyRoutes,
  ...overviewRoutes,
  ...auditRoutes,
  ...siteRoutes,
  ...teamRoutes,
  ...jobRoutes,
  ...approvalRoutes,
  ...componentRoutes,
  ...transferRoutes,
  ...rolloutRoutes,
  ...processRoutes,
} as const satisfies Record<string, Route>;
