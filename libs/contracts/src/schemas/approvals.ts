import { t } from '@teal/i18n';
import { z } from 'zod';
import { note } from './actions.js';
import { job, page } from './jobs.js';
import { row } from './rows.js';
import { wire } from './values.js';

export const inbox = z.object({
  waiting: z.array(job).describe('Those that you may decide, newest first.'),
  more: z.boolean().describe('Older ones wait too.'),
  decided: z.array(job).describe('Your latest decisions.'),
});

export const approval = z
  .object({
    job,
    rows: z.int().describe('How many rows are still to be handled.'),
    params: z.array(
      z.object({
        name: z.string(),
        label: z.string(),
        value: wire,
        hidden: z.boolean().describe('It is a password, or named like a field that you may not see.'),
      }),
    ),
    mayReject: z.boolean(),
    obstacle: z.string().nullable().describe('Why you cannot approve it; null if you can.'),
  })
  .meta({ id: 'Approval' });

export const rowsQuery = z.strictObject(page);

export const rows = z.object({
  rows: z.array(row).describe('As they are now, with the columns of your own list.'),
  absent: z.int().describe('How many on this page have been deleted, or are not yours to see.'),
  next: z.string().nullable(),
});

export const approveBody = z.strictObject({ note: note.optional() });
export const rejectBody = z.strictObject({ note: note.min(1, { error: () => t`Say why you reject it.` }) });
