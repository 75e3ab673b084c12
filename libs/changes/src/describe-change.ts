import type { Action, Change, Values } from '@teal/audit-log';
import { type Field, rowId, type StoredRow } from '@teal/model';
import { rowLabel } from '@teal/rows';
import { type ModelAdmin, sharedAdmin } from '@teal/site';

export interface Sides extends Pick<Change, 'links' | 'inlines' | 'message'> {
  readonly before?: StoredRow;
  readonly after?: StoredRow;
}

/**
 * Compares the row as it was with the row as it is, so the entry also holds what triggers and listeners did.
 * Undefined when nothing happened.
 */
export function describeChange(
  admin: ModelAdmin,
  action: Action,
  { before, after, links = [], inlines = [], message }: Sides,
): Change<Action> | undefined {
  const row = after ?? before;
  if (!row) throw new Error('A change has a row before or after it.');
  const differs = ({ column }: Field): boolean =>
    !before || !after || before.get(column) !== after.get(column);
  const touched = [...admin.model.fields.values()].filter(differs);
  if (touched.length + links.length + inlines.length === 0 && message === undefined) return undefined;

  const values = (side: StoredRow | undefined): Values | undefined =>
    side &&
    Object.fromEntries(
      touched.filter((field) => !field.secret).map(({ column }) => [column.name, side.get(column) ?? null]),
    );
  const secrets = touched.filter(
    ({ secret, column }) => secret && (before?.get(column) ?? after?.get(column) ?? null) !== null,
  );
  return {
    action,
    model: admin.model.ref,
    rowId: rowId(admin.model, row) ?? '',
    rowLabel: rowLabel(sharedAdmin(admin), row),
    before: values(before),
    after: values(after),
    secretColumns: secrets.map(({ column }) => column.name),
    links,
    inlines,
    message,
  };
}
