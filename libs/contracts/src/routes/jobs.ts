import type { Route } from '../route.js';
import * as actions from '../schemas/actions.js';
import { startedJob } from '../schemas/changes.js';
import * as jobs from '../schemas/jobs.js';

const ACTIONS = '/sites/:site/models/:key/actions';
const JOB = '/jobs/:id';

/** Each action names the further rights that it needs. */
const onModel = { service: 'forms', needs: 'view' } as const;
/** A job exists only for the person who started it, and for superusers. */
const onJob = { service: 'forms', needs: 'user', callers: 'any-token', params: jobs.jobId } as const;

export const jobRoutes = {
  listActions: {
    ...onModel,
    method: 'GET',
    path: ACTIONS,
    summary: 'The actions that you may run',
    query: actions.actionsQuery,
    response: actions.actions,
  },
  getAction: {
    ...onModel,
    method: 'GET',
    path: `${ACTIONS}/:name`,
    summary: 'An action, with the form for its parameters',
    params: actions.actionName,
    response: actions.actionDetail,
  },
  previewAction: {
    ...onModel,
    method: 'POST',
    path: `${ACTIONS}/:name/preview`,
    summary: 'How many rows an action would handle, and what deleting them would take along',
    params: actions.actionName,
    body: actions.previewBody,
    response: actions.preview,
  },
  startAction: {
    ...onModel,
    method: 'POST',
    path: `${ACTIONS}/:name`,
    idempotent: true,
    summary: 'Run an action as a job',
    params: actions.actionName,
    body: actions.startBody,
    response: startedJob,
    status: 202,
  },
  listJobs: {
    method: 'GET',
    path: '/jobs',
    service: 'forms',
    needs: 'user',
    callers: 'any-token',
    summary: 'Your jobs, newest first',
    query: jobs.jobsQuery,
    response: jobs.jobPage,
  },
  getJob: { ...onJob, method: 'GET', path: JOB, summary: 'A job and its progress', response: jobs.job },
  changeJob: {
    ...onJob,
    method: 'PATCH',
    path: JOB,
    summary: "Change a job's rate limit",
    body: jobs.jobChanges,
    response: jobs.job,
  },
  listJobRows: {
    ...onJob,
    method: 'GET',
    path: `${JOB}/rows`,
    summary: 'The rows that failed or were skipped, each with its reason',
    query: jobs.jobRowsQuery,
    response: jobs.jobRows,
  },
  downloadJobFile: {
    ...onJob,
    method: 'GET',
    path: `${JOB}/file`,
    summary: 'The file that your job made',
    gives: 'file',
  },
  pauseJob: {
    ...onJob,
    method: 'POST',
    path: `${JOB}/pause`,
    summary: 'Stop after the present batch, until resumed',
    response: jobs.job,
  },
  resumeJob: {
    ...onJob,
    method: 'POST',
    path: `${JOB}/resume`,
    summary: 'Go on with a paused job',
    response: jobs.job,
  },
  cancelJob: {
    ...onJob,
    method: 'POST',
    path: `${JOB}/cancel`,
    summary: 'Stop for good. What is done stays done',
    response: jobs.job,
  },
  retryJob: {
    ...onJob,
    method: 'POST',
    path: `${JOB}/retry`,
    summary: 'Try the failed rows again, and go on with a job that failed',
    response: jobs.job,
  },
  undoJob: {
    ...onJob,
    method: 'POST',
    path: `${JOB}/undo`,
    summary: 'Start a job that puts back what this one changed',
    response: startedJob,
    status: 202,
  },
} as const satisfies Record<string, Route>;
