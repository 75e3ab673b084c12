import { type Access, isRight, type Right, runRight } from '@teal/access';
import type { ActionFields, ActionParams, ActionSettings, CodeActionOptions, TableRow } from '@teal/admin';
import type { ReadContext } from '@teal/changes';
import type { ActionDetail, ActionSummary } from '@teal/contracts';
import type { BatchResult, BatchSizes, Report } from '@teal/jobs';
import { isField, namedSubjects, type StoredRow } from '@teal/model';
import { type ModelAdmin, optionValue } from '@teal/site';
import type { RowBatch } from './rows/row-batch.js';

export type Params = Readonly<Record<string, unknown>>;
export type Settings = ActionSettings<TableRow, ActionFields>;

/** An action on one model, whether it is built in or configured. */
export interface BulkAction {
  readonly name: string;
  /** In the language that is current when it is called. */
  readonly label: () => string;
  readonly kind: ActionSummary['kind'];
  /** The result's sentence, such as "Deleted 8 books." */
  readonly report: Report;
  readonly settings: Settings;
  readonly file?: CodeActionOptions<TableRow, ActionFields>['file'];
  /** The fields that it is known to set. */
  readonly sets?: readonly string[];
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
export function isGrantedByName(
  access: Access,
  admin: ModelAdmin,
  action: BulkAction,
  row?: StoredRow,
): boolean {
  return action.kind === 'custom' && access.holds(admin, runRight(action.name), row);
}

/**
 * The right whose field and row rules hold for what the action does. Null where it is granted as a whole, by its name or
 * by a declared right: it may then read and set fields that the person cannot.
 */
export function ruledBy(
  access: Access,
  admin: ModelAdmin,
  action: BulkAction,
  row?: StoredRow,
): Right | null {
  const rights = rightsOf(action);
  if (isGrantedByName(access, admin, action, row) || !rights.every(isRight)) return null;
  return rights.includes('change') ? 'change' : (rights.find((right) => right !== 'add') ?? 'view');
}

/** Whether grants let the person have what the action writes: its file, made from whole rows, and its fixed values. */
function fitsFields(access: Access, admin: ModelAdmin, action: BulkAction, row?: StoredRow): boolean {
  const grants = access.grants(admin);
  const right = grants.hasRules ? ruledBy(access, admin, action, row) : null;
  if (right === null) return true;
  const set = (action.sets ?? []).flatMap((name) => namedSubjects(admin.model, name));
  return (
    set.every((subject) => grants.lets(right, subject, row)) &&
    (!action.file || grants.giving('view', row).some(({ hidden }) => ![...hidden].some(isField)))
  );
}

export async function needsApproval(
  { request }: Access,
  { settings }: BulkAction,
  params: Params,
): Promise<boolean> {
  const asked = { ...request, params: params as ActionParams<ActionFields> };
  return Boolean(await optionValue(settings.requiresApproval ?? false, asked));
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
  if (!fitsFields(access, admin, action, row)) return false;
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
