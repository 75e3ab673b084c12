import { type Action, type LinkChange, record, type Values } from '@teal/audit-log';
import { type Field, rowId, type StoredRow } from '@teal/model';
import { rowLabel } from '@teal/rows';
import type { WriteContext } from './write-context.js';

export interface Outcome {
  readonly before?: StoredRow;
  readonly after?: StoredRow;
  readonly links?: readonly LinkChange[];
}

/** Compares the row as it was with the row as it is, so the entry also holds what triggers and listeners did. */
export async function recordChange(
  { session, author, admin }: WriteContext,
  action: Action,
  outcome: Outcome,
): Promise<void> {
  const { before, after, links = [] } = outcome;
  const row = after ?? before;
  if (!row) throw new Error('A change has a row before or after it.');
  const differs = ({ column }: Field): boolean =>
    !before || !after || before.get(column) !== after.get(column);
  const touched = [...admin.model.fields.values()].filter(differs);
  if (touched.length === 0 && links.length === 0) return;

  const values = (side: StoredRow | undefined): Values | undefined =>
    side &&
    Object.fromEntries(
      touched.filter((field) => !field.secret).map(({ column }) => [column.name, side.get(column) ?? null]),
    );
  const secrets = touched.filter(
    ({ secret, column }) => secret && (before?.get(column) ?? after?.get(column) ?? null) !== null,
  );
  await record(session, author, {
    action,
    model: admin.model.ref,
    rowId: rowId(admin.model, row) ?? '',
    rowLabel: rowLabel(admin, row),
    before: values(before),
    after: values(after),
    secretColumns: secrets.map(({ column }) => column.name),
    links,
  });
}
