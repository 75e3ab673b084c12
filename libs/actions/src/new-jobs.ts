import type { Access } from '@teal/access';
import type { Author } from '@teal/audit-log';
import type { WriteContext } from '@teal/changes';
import type { BodyOf } from '@teal/contracts';
import { currentTexts, t } from '@teal/i18n';
import { accessToJob, type JobRecord, type NewJob, SelectedRows } from '@teal/jobs';
import { TealError } from '@teal/platform';
import { actionJob, type ActionInput } from './action-job.js';
import { needsApproval } from './bulk-action.js';
import { deleteAction } from './kinds/delete-action.js';
import { requireAction } from './offered-actions.js';
import { undoJob, type UndoInput } from './undo-job.js';

/** Refuses a selection that no action can run on, while there is still a request to answer. */
export async function checkSelection(selected: SelectedRows): Promise<void> {
  if (selected.listing.query.trash === 'true')
    throw new TealError('bad-request', t`Actions do not run on the trash; restore the rows first.`);
  await selected.where();
}

/** Checks a request to run an action, and gives its job. */
export async function newActionJob(
  context: WriteContext,
  name: string,
  { selection, params: given = {}, expectedCount, rateLimit, reason }: BodyOf<'startAction'>,
): Promise<NewJob<ActionInput>> {
  const { access, admin, author } = context;
  const action = await requireAction(access, admin, name);
  const { file, settings } = action;
  await checkSelection(new SelectedRows(access, admin, selection));
  const params = await action.readParams(context, given);
  return {
    ...{ kind: actionJob, title: action.label, admin, author, rateLimit, undoable: settings.undoable },
    input: { action: name, selection, params, expectedCount },
    rateCeiling: settings.rateLimit,
    needsApproval: await needsApproval(access, action, params),
    reason,
    file: file && { name: file.name, type: file.type ?? 'application/octet-stream' },
  };
}

/** For a row that takes more with it than a request should. */
export function newDeleteJob({ admin, author }: WriteContext, id: string): NewJob<ActionInput> {
  const input = { action: 'delete', selection: { ids: [id] }, params: {}, fromPage: true };
  return { kind: actionJob, title: deleteAction(admin.model, true).label, admin, author, input };
}

/** Checks that a person may undo a job, and gives the job that does. `original` is that job's input. */
export async function newUndoJob(
  { access: asker, author }: { readonly access: Access; readonly author: Author },
  job: JobRecord,
  original: unknown,
): Promise<NewJob<UndoInput>> {
  const access = await accessToJob(asker, job);
  const admin = access.site.withRef(job.model);
  if (!admin) throw new TealError('conflict', t`Teal no longer shows this job's model.`);
  await access.require(admin, 'change');
  const ran = job.kind === actionJob.name ? (original as ActionInput) : undefined;
  const action = ran && (await requireAction(access, admin, ran.action));
  const chosen = action?.kind === 'update' ? Object.keys(ran?.params.values ?? {}) : [];
  const title = (): string =>
    t`Undo: ${currentTexts().language === job.language ? job.localTitle : job.title}`;
  return {
    ...{ kind: undoJob, title, admin, author, undoes: job.id },
    input: {
      job: { id: job.id, number: job.number },
      afterEntry: job.afterEntry,
      action: ran?.action,
      chosen,
    },
    rateCeiling: action?.settings.rateLimit,
    // What took two people is not taken back by one.
    needsApproval: job.approval !== null,
  };
}
