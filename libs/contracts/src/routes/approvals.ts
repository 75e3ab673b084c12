import type { Route } from '../route.js';
import * as approvals from '../schemas/approvals.js';
import { jobId } from '../schemas/jobs.js';

const APPROVAL = '/approvals/:id';

/** A request has its job's id. It exists only for the person who made it, and for those who may approve its action. */
const onRequest = { service: 'forms', needs: 'user', params: jobId } as const;

export const approvalRoutes = {
  listApprovals: {
    method: 'GET',
    path: '/approvals',
    service: 'forms',
    needs: 'user',
    summary: 'The jobs that wait for your approval, and those that you have decided',
    response: approvals.inbox,
  },
  getApproval: {
    ...onRequest,
    method: 'GET',
    path: APPROVAL,
    summary: 'A request for approval, with its parameters',
    response: approvals.approval,
  },
  listApprovalRows: {
    ...onRequest,
    method: 'GET',
    path: `${APPROVAL}/rows`,
    summary: 'The fixed rows that a waiting job would handle',
    query: approvals.rowsQuery,
    response: approvals.rows,
  },
  approveJob: {
    ...onRequest,
    method: 'POST',
    path: `${APPROVAL}/approve`,
    summary: "Let someone else's job run",
    body: approvals.approveBody,
    response: approvals.approval,
  },
  rejectJob: {
    ...onRequest,
    method: 'POST',
    path: `${APPROVAL}/reject`,
    summary: 'End a waiting job, with a note',
    body: approvals.rejectBody,
    response: approvals.approval,
  },
} as const satisfies Record<string, Route>;
