import type { z } from 'zod';
import type * as actions from './schemas/actions.js';
import type * as approvals from './schemas/approvals.js';
import type * as jobs from './schemas/jobs.js';

export type Selection = z.output<typeof actions.selection>;
export type ActionSummary = z.output<typeof actions.action>;
export type ActionDetail = z.output<typeof actions.actionDetail>;
export type ActionPreview = z.output<typeof actions.preview>;
export type Job = z.output<typeof jobs.job>;
export type JobRow = z.output<typeof jobs.jobRow>;
export type Approval = z.output<typeof approvals.approval>;
