import type { ActionFields, ActionParams } from '@teal/admin';
import type { Selection } from '@teal/contracts';
import { countOf, t, translate } from '@teal/i18n';
import {
  failureReason,
  type JobContext,
  type JobKind,
  type Preparation,
  scan,
  SelectedRows,
  tallySentence,
} from '@teal/jobs';
import { rowId } from '@teal/model';
import { errorMessage, TealError } from '@teal/platform';
import { totalOrder } from '@teal/selection';
import { type BulkAction, mayRun, needsApproval, type Params, ruledBy } from './bulk-action.js';
import { deleteAction } from './kinds/delete-action.js';
import { requireAction } from './offered-actions.js';
import { Recheck } from './rows/recheck.js';
import { nameItems, RowBatch, type RowItem } from './rows/row-batch.js';

export interface ActionInput {
  readonly action: string;
  readonly selection: Selection;
  readonly params: Params;
  readonly expectedCount?: number;
  /** It deletes one row from its page, whatever the model's actions are. */
  readonly fromPage?: boolean;
}

type Context = JobContext<ActionInput>;

async function actionOf({ access, admin, input }: Context): Promise<BulkAction> {
  if (!input.fromPage) return requireAction(access, admin, input.action);
  await access.require(admin, 'delete');
  return deleteAction(admin.model, true);
}

const selectedBy = ({ access, admin, input, createdAt }: Context): SelectedRows =>
  new SelectedRows(access, admin, input.selection, createdAt);

/** Keeps the keys of the selected rows, in order, from one snapshot. */
async function fixRows(job: Preparation<ActionInput, RowItem>): Promise<void> {
  const { model } = job.admin;
  const { expectedCount = Infinity, selection } = job.input;
  const selected = selectedBy(job);
  const { columns } = await Recheck.of(selected);
  const ticked = 'ids' in selection ? selection.ids.map(String) : [];
  const found = new Set<string | null>();
  let count = 0;
  let last: string | undefined;
  const query = {
    table: model.table,
    outputs: columns.map((column) => ({ column })),
    where: await selected.where(),
    order: totalOrder(model, []),
  };
  await scan(job, query, async (rows) => {
    count += rows.length;
    if (count > expectedCount) {
      throw new TealError(
        'conflict',
        t`More than the ${countOf(expectedCount, model)} that you confirmed are selected by now, so nothing was changed. Look at the list again.`,
      );
    }
    const items: string[][] = [];
    for (const { row } of rows) {
      const item = columns.map((column) => row.get(column) ?? '');
      // A key that only an entity declares may be in several rows.
      const key = item.slice(0, model.key.length).join('\0');
      if (key !== last) items.push(item);
      last = key;
      if (ticked.length > 0) found.add(rowId(model, row));
    }
    await job.add(items);
  }).catch(selected.listing.blameParameters);
  const keys = selected.ticked() ?? [];
  const absent = ticked.filter(
    (id, index) => !found.has(id) && !found.has(rowId(model, keys[index] ?? new Map())),
  );
  if (absent.length > 0) await job.add([...new Set(absent)]);
}

export const actionJob: JobKind<ActionInput, RowItem> = {
  name: 'action',
  authorize: async (job) => void (await actionOf(job)),
  needsApproval: async (job) => needsApproval(job.access, await actionOf(job), job.input.params),
  prepare: fixRows,
  batchSizes: async (job) => (await actionOf(job)).sizes,

  async run(context) {
    const { access, admin, input } = context;
    const action = await actionOf(context);
    const recheck = await Recheck.of(selectedBy(context));
    const batch = new RowBatch(
      context,
      recheck,
      (row) => mayRun(access, admin, action, row),
      (row) => ruledBy(access, admin, action, row),
    );
    return { ...(await action.run(batch, input.params)), setbacks: batch.setbacks };
  },

  async blame(batch, error) {
    const [{ id = null, label = '' } = {}] = await nameItems(batch, batch.items);
    return { id, label, reason: failureReason(error, batch.admin.model) };
  },

  async summarize(job, tally) {
    const { report, settings } = await actionOf(job);
    const params = job.input.params as ActionParams<ActionFields>;
    const plain = tallySentence(report, job.admin.model, tally);
    try {
      return translate(
        String((await settings.message?.({ ...job.access.request, ...tally, params })) ?? plain),
      );
    } catch (error) {
      // The rows are handled, and a slip in the wording must not take that back.
      return `${plain} ${t`The action's own message failed: ${errorMessage(error)}`}`;
    }
  },

  async *assemble(job, parts) {
    const { header = '', footer = '' } = (await actionOf(job)).file ?? {};
    yield Buffer.from(header);
    yield* parts;
    yield Buffer.from(footer);
  },
};
