import type { Access } from '@teal/access';
import type { Job, Message } from '@teal/contracts';
import { translate } from '@teal/i18n';
import { humanize } from '@teal/model';
import { possibleSteps } from './job-control.js';
import { mayReadOutput } from './job-output.js';
import type { JobRecord } from './store/job-record.js';
import { errorText } from './store/known-errors.js';

/** A job as one person may see it. Messages can quote rows, so they take the right to view the model. */
export async function presentJob(asker: Access, job: JobRecord): Promise<Job> {
  const { id, kind, state, total, done, failed, skipped, rateLimit, error, file, fileExpiresAt } = job;
  const access = asker.at(job.site);
  const admin = access?.site.withRef(job.model);
  const viewed = admin && (await access?.can(admin, 'view')) ? admin : undefined;
  const rate = state === 'running' || state === 'done' ? job.rate : null;
  const summary: Message[] =
    job.summary === null ? [] : [{ level: failed + skipped > 0 ? 'warning' : 'success', text: job.summary }];
  return {
    ...{ id, kind, title: job.localTitle, state, total, done, failed, skipped, rateLimit },
    error: error && errorText(error),
    site: job.site,
    sitePath: access && (await access.enters()) ? access.site.path : null,
    model: viewed?.key ?? null,
    modelLabel: translate(admin?.model.labelPlural ?? humanize(job.model.table)),
    user: job.author.name,
    rate: rate && Number(rate.toPrecision(3)),
    secondsLeft:
      rate && state === 'running' ? Math.ceil(Math.max(0, total - done - failed - skipped) / rate) : null,
    createdAt: job.createdAt,
    finishedAt: job.finishedAt,
    messages: [...summary, ...(access && viewed && mayReadOutput(access, job) ? job.messages : [])],
    file:
      file && fileExpiresAt && job.author.id === asker.actor.id
        ? { name: file.name, expiresAt: fileExpiresAt }
        : null,
    undoes: job.undoes,
    undoneBy: job.undoneBy,
    approval: job.approval,
    may: possibleSteps(job),
  };
}
