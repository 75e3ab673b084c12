import type { Right } from '@teal/access';
import type { WriteContext } from '@teal/changes';
import type { JobRow } from '@teal/contracts';
import { inSentence, t } from '@teal/i18n';
import type { Batch, Setback } from '@teal/jobs';
import { type Column, columnsOf, type Model, rowId, type StoredRow } from '@teal/model';
import { labelOutputs, mergeOutputs, rowLabel, select } from '@teal/rows';
import { all, among, type Condition, type Select } from '@teal/selection';
import { wholeColumns } from '@teal/site';
import type { Recheck } from './recheck.js';

/** A selected row's key, as PostgreSQL prints it; or the id of a ticked row that was not there. */
export type RowItem = readonly string[] | string;

export const gone = (): string => t`It has been deleted, or is no longer among the rows that you may see.`;

function itemText({ key }: Model, item: RowItem): string {
  return typeof item === 'string' ? `\0${item}` : item.slice(0, key.length).join('\0');
}

function rowText({ key }: Model, row: StoredRow): string {
  return key.map(({ column }) => row.get(column)).join('\0');
}

/** Each item's id and label. A row that the person cannot see is named by its key alone. */
export async function nameItems(
  { session, access, admin }: WriteContext,
  items: readonly RowItem[],
): Promise<(Pick<JobRow, 'id' | 'label'> & { readonly seen: boolean })[]> {
  const { model } = admin;
  const key = columnsOf(model.key);
  const keys = items.filter((item) => typeof item !== 'string');
  const where = all([among(key, keys), await access.scope(admin)]);
  const outputs = mergeOutputs(labelOutputs(admin));
  const found =
    keys.length > 0 ? await select(session, { table: model.table, outputs, where, limit: keys.length }) : [];
  const rows = new Map(found.map(({ row }) => [rowText(model, row), row]));
  return items.map((item) => {
    if (typeof item === 'string') return { id: item, label: `${model.label} ${item}`, seen: false };
    const row = rows.get(itemText(model, item));
    const named = row ?? new Map(key.map((column, index) => [column, item[index] ?? null]));
    return { id: rowId(model, named), label: rowLabel(admin, named), seen: row !== undefined };
  });
}

/** The rows of one try at a batch, and those of them that are skipped or refused. */
export class RowBatch {
  readonly setbacks: Setback[] = [];
  private readonly places = new Map<StoredRow, number>();
  /** The items that are still to be handled, each with its place. */
  private open: [number, RowItem][];

  constructor(
    readonly context: Batch<unknown, RowItem>,
    private readonly recheck: Recheck,
    /** Asks about the rights on a row. */
    readonly allows: (row: StoredRow) => Promise<boolean>,
    /** The right whose grants must allow what is written to a row. */
    readonly rightOn: (row: StoredRow) => Right | null,
  ) {
    this.open = [...context.items.entries()];
  }

  /** Its rows that are still selected. */
  where(): Condition {
    return this.recheck.where(this.open.map(([, item]) => item).filter((item) => typeof item !== 'string'));
  }

  /** Takes out the rows that have been handled, by their keys of one column. */
  settle(keys: readonly string[]): void {
    const handled = keys.length < this.open.length ? new Set(keys) : undefined;
    this.open = handled
      ? this.open.filter(([, item]) => !handled.has(itemText(this.context.admin.model, item)))
      : [];
  }

  /** Locks and reads the rows that are still selected and that the person may act on, and notes the others. */
  async lock(lock: Select['lock'], also: readonly Column[] = []): Promise<StoredRow[]> {
    if (this.open.length === 0) return [];
    const { session, admin } = this.context;
    const { model } = admin;
    const outputs = [...wholeColumns(admin), ...also].map((column) => ({ column }));
    const query = { table: model.table, outputs, where: this.where(), lock, limit: Number.MAX_SAFE_INTEGER };
    const found = new Map<string, StoredRow>();
    const twins = new Set<StoredRow>();
    for (const { row } of await select(session, query)) {
      if (found.has(rowText(model, row))) twins.add(row);
      found.set(rowText(model, row), row);
    }
    const rows: StoredRow[] = [];
    for (const [index, item] of this.open) {
      const row = found.get(itemText(model, item));
      if (!row) continue;
      this.places.set(row, index);
      if (twins.has(row))
        this.note(row, 'failed', t`Several rows have this key, so Teal cannot tell which is meant.`);
      else if (await this.allows(row)) rows.push(row);
      else this.note(row, 'failed', t`You may not do this to this ${inSentence(model.label)}.`);
    }
    await this.skipAllBut(found);
    return rows;
  }

  private async skipAllBut(found: ReadonlyMap<string, StoredRow>): Promise<void> {
    const { admin } = this.context;
    const missing = this.open.filter(([, item]) => !found.has(itemText(admin.model, item)));
    if (missing.length === 0) return;
    const names = await nameItems(
      this.context,
      missing.map(([, item]) => item),
    );
    for (const [place, { id, label, seen }] of names.entries())
      this.setbacks.push({
        index: missing[place]?.[0] ?? 0,
        outcome: 'skipped',
        id,
        label,
        reason: seen ? t`It has been changed, and no longer matches the filter.` : gone(),
      });
  }

  /** For a row that `lock` gave, at most once. */
  note(row: StoredRow, outcome: Setback['outcome'], reason: string): void {
    const { admin } = this.context;
    const index = this.places.get(row) ?? 0;
    this.setbacks.push({ index, outcome, id: rowId(admin.model, row), label: rowLabel(admin, row), reason });
  }
}
