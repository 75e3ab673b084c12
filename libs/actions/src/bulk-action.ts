import { type Access, isRight, runRight } from '@teal/access';
import type { ActionFields, ActionSettings, CodeActionOptions, TableRow } from '@teal/admin';
import type { ReadContext } from '@teal/changes';
import type { ActionDetail, ActionSummary } from '@teal/contracts';
import type { BatchResult, BatchSizes } from '@teal/jobs';
import type { StoredRow } from '@teal/model';
import type { ModelAdmin } from '@teal/site';
import type { RowBatch } from './rows/row-batch.js';

export type Params = Readonly<Record<string, unknown>>;
export type Settings = ActionSettings<TableRow, ActionFields>;

/** An action on one model, whether it is built in or configured. */
export interface BulkAction {
  readonly name: string;
  readonly label: string;
  readonly kind: ActionSummary['kind'];
  /** Starts the result's sentence, as in "Deleted". */
  readonly verb: string;
  readonly settings: Settings;
  readonly file?: CodeActionOptions<TableRow, ActionFields>['file'];
  readonly sizes: BatchSizes;
  form(context: ReadContext): Promise<Pick<ActionDetail, 'form' | 'initial'>>;
  /** Checks what a person sent, and gives what the job is to keep. */
  readParams(context: ReadContext, params: Params): Promise<Params>;
  run(batch: RowBatch, params: Params): Promise<BatchResult>;
}

export function rightsOf({ settings }: BulkAction): readonly string[] {
  return settings.permissions ?? ['change'];
}

/** Whether a grant names the action, which stands in for the rights that it asks for. */
export function isGrantedByName(access: Access, admin: ModelAdmin, action: BulkAction, row?: StoredRow): boolean {
  return action.kind === 'custom' && access.holds(admin, runRight(action.name), row);
}

/** Whether the person may run it on the model, and on this row if one is given. */
export async function mayRun(
  access: Access,
  admin: ModelAdmin,
  action: BulkAction,
  row?: StoredRow,
): Promise<boolean> {
  const rights = rightsOf(action);
  const isHeld = (right: string): boolean => access.holds(admin, right, row);
  if (!isHeld('view') || !(isGrantedByName(access, admin, action, row) || rights.every(isHeld))) return false;
  // The rights to change and to delete ask the view hook themselves.
  const asksView = rights.includes('change') || rights.includes('delete');
  for (const right of (asksView ? rights : ['view', ...rights]).filter(isRight))
    if (!(await access.permits(admin, right, row))) return false;

  let made: TableRow | undefined;
  const request = {
    ...access.request,
    get row() {
      return row && (made ??= admin.model.lifecycle.materialize(row) as TableRow);
    },
  };
  const { hasPermission } = action.settings;
  return !hasPermission || Boolean(await hasPermission(request));
}
