import type { ReadContext } from '@teal/changes';
import type { ActionDetail, ActionSummary, ResponseOf } from '@teal/contracts';
import { translate } from '@teal/i18n';
import { findRow, noSuchRow } from '@teal/rows';
import { optionValue } from '@teal/site';
import { type BulkAction, mayRun, type Settings } from './bulk-action.js';
import { offeredActions, requireAction } from './offered-actions.js';

function approvalOf({ requiresApproval }: Settings): ActionSummary['approval'] {
  if (typeof requiresApproval === 'function') return 'sometimes';
  return requiresApproval ? 'always' : 'never';
}

function summarize({ name, label, kind, settings, file }: BulkAction): ActionSummary {
  return {
    ...{ name, label: label(), kind },
    help: translate(settings.help ?? null),
    destructive: settings.destructive ?? false,
    hasForm: kind === 'update' || Object.keys(settings.params ?? {}).length > 0,
    confirm: settings.confirm !== false || Boolean(settings.requiresApproval),
    undoable: settings.undoable ?? false,
    approval: approvalOf(settings),
    givesFile: file !== undefined,
  };
}

/** The actions that the person may run in the list, or on the row with this id. */
export async function listActions(
  { session, access, admin }: ReadContext,
  id: string | undefined,
): Promise<ResponseOf<'listActions'>> {
  const { actionsOnTop = true, actionsOnBottom = false, actionsSelectionCounter = true } = admin.options;
  const row = id === undefined ? undefined : await findRow(session, access, admin, id);
  if (id !== undefined && !row) throw noSuchRow(admin);
  await access.require(admin, 'view', row);
  const actions: ActionSummary[] = [];
  for (const action of await offeredActions(access, admin))
    if (!row || (await mayRun(access, admin, action, row))) actions.push(summarize(action));
  return {
    actions,
    onTop: await optionValue(actionsOnTop, access.request),
    onBottom: await optionValue(actionsOnBottom, access.request),
    selectionCounter: await optionValue(actionsSelectionCounter, access.request),
  };
}

export async function describeAction(context: ReadContext, name: string): Promise<ActionDetail> {
  const action = await requireAction(context.access, context.admin, name);
  return { ...summarize(action), ...(await action.form(context)) };
}
