import type { Access } from '@teal/access';
import { changesById } from '@teal/audit-log';
import { type ResponseOf, routes } from '@teal/contracts';
import { type JobRecord, readItems } from '@teal/jobs';
import { columnsOf, parseRowId } from '@teal/model';
import type { Source } from '@teal/platform';
import { exactCount, Listing, listRows, selectWhole } from '@teal/rows';
import { all, among, type Condition, isEveryRow } from '@teal/selection';
import type { ModelAdmin } from '@teal/site';
import type { RowItem } from '../rows/row-batch.js';
import { undoJob } from '../undo-job.js';

const AT_ONCE = 1000;

/** The rows that a waiting job has fixed and not yet handled, as one person may see them. */
export class HeldRows {
  constructor(
    private readonly source: Source,
    private readonly access: Access,
    private readonly admin: ModelAdmin,
    private readonly job: JobRecord,
  ) {}

  get count(): number {
    return this.job.items - this.job.position;
  }

  async page(offset: number, limit: number, signal: AbortSignal): Promise<ResponseOf<'listApprovalRows'>> {
    const { where, taken } = await this.stretch(offset, limit);
    const listing = new Listing(this.access, this.admin, routes.listRows.query.parse({ limit }), where);
    const { rows } = await listRows(this.source.data, listing, signal);
    const next = taken > 0 && offset + taken < this.count ? String(offset + taken) : null;
    return { rows, absent: Math.max(0, taken - rows.length), next };
  }

  /**
   * Whether the first `most` rows all lie within a scope and pass the view hook. One that has been deleted counts for
   * nothing, as the job will skip it.
   */
  async within(scope: Condition, most: number = this.count): Promise<boolean> {
    const { access, admin, source } = this;
    const asksHook = admin.options.hasViewPermission !== undefined;
    if (isEveryRow(scope) && !asksHook) return true;
    for (let offset = 0; offset < Math.min(most, this.count);) {
      const { where, taken } = await this.stretch(offset, Math.min(AT_ONCE, most - offset));
      const inside = await source.data.read(async (session) => {
        const count = (condition: Condition): Promise<number> =>
          exactCount(session, admin.model.table, condition);
        if ((await count(all([where, scope]))) < (await count(where))) return false;
        const rows = asksHook ? await selectWhole(session, admin, { where, limit: taken }) : [];
        for (const row of rows) if (!(await access.can(admin, 'view', row))) return false;
        return true;
      });
      // With no items left, the job has been decided or cancelled meanwhile.
      if (!inside || taken === 0) return inside;
      offset += taken;
    }
    return true;
  }

  private async stretch(offset: number, limit: number): Promise<{ where: Condition; taken: number }> {
    const { source, admin, job } = this;
    const key = columnsOf(admin.model.key);
    const items = await readItems(source.ledger, job.id, job.position + offset, limit);
    // An undo's items are audit entries. A text among an action's is a ticked row that was not there.
    const keys =
      job.kind === undoJob.name
        ? (await changesById(source.ledger, items as string[])).flatMap(({ rowId }) => {
            const row = parseRowId(admin.model, rowId);
            return row ? [key.map((column) => row.get(column) ?? '')] : [];
          })
        : (items as RowItem[]).filter((item) => typeof item !== 'string');
    return { where: among(key, keys), taken: items.length };
  }
}
