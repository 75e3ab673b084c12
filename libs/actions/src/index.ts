export * from './describe-actions.js';
export * from './preview-action.js';
export { newActionJob, newDeleteJob, newUndoJob } from './new-jobs.js';
export { actionJob } from './action-job.js';
export { undoJob } from './undo-job.js';
export { enabledActions, offeredActions } from './offered-actions.js';
export { type BulkAction, isGrantedByName, mayRun, rightsOf } from './bulk-action.js';
export * from './approvals/approvals.js';
