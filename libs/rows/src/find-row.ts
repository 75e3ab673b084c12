import type { Access } from '@teal/access';
import { inSentence, t } from '@teal/i18n';
import { columnsOf, parseRowId, rowId, type StoredRow } from '@teal/model';
import { asSqlError, isDataError, type Session, TealError } from '@teal/platform';
import { all, type Condition, matching, type Select, type Selected, totalOrder } from '@teal/selection';
import { type ModelAdmin, wholeColumns } from '@teal/site';
import { select, selectWhole } from './select.js';

export function noSuchRow(admin: ModelAdmin): TealError {
  return new TealError(
    'not-found',
    t`There is no such ${inSentence(admin.model.label)}. It may have been deleted.`,
  );
}

const sharedKey = (): TealError =>
  new TealError('conflict', t`Several rows have this key, so Teal cannot tell which is meant.`);

/** The row with an id, if it is in the person's scope. A row outside it is not found, like one that does not exist. */
export async function selectById(
  session: Session,
  access: Access,
  admin: ModelAdmin,
  id: string,
  shape: Pick<Select, 'outputs' | 'joins' | 'lock'> & { trashed?: boolean },
): Promise<Selected | undefined> {
  const { model } = admin;
  const key = parseRowId(model, id);
  if (!key) return undefined;
  const where = all([
    matching(columnsOf(model.key), [key]),
    await (shape.trashed ? access.trash(admin) : access.scope(admin)),
  ]);
  const [found, twin] = await select(session, {
    outputs: shape.outputs,
    joins: shape.joins,
    lock: shape.lock,
    table: model.table,
    where,
    limit: 2,
  }).catch((error: unknown) => {
    // Only PostgreSQL can tell that an id is no value of a key's type, such as inet.
    const keyIsChecked = model.key.some((field) => field.type.checkedByDatabase);
    throw keyIsChecked && isDataError(asSqlError(error)) ? noSuchRow(admin) : error;
  });
  // A key is not unique across tables that inherit from one another, nor where only an entity declares it.
  if (twin) throw sharedKey();
  return found;
}

/** Every column of a row, secrets too: for hooks and writes, never for an answer. */
export async function findRow(
  session: Session,
  access: Access,
  admin: ModelAdmin,
  id: string,
  options: { lock?: Select['lock']; trashed?: boolean } = {},
): Promise<StoredRow | undefined> {
  const outputs = wholeColumns(access.own(admin)).map((column) => ({ column }));
  return (await selectById(session, access, admin, id, { outputs, ...options }))?.row;
}

/** Whole rows by id, among those that meet a condition. They are locked in the key's order, so that two writers cannot deadlock. */
export async function rowsById(
  session: Session,
  admin: ModelAdmin,
  ids: readonly string[],
  within: Condition,
  lock?: Select['lock'],
): Promise<Map<string, StoredRow>> {
  const { model } = admin;
  const keys = ids.flatMap((id) => parseRowId(model, id) ?? []);
  if (keys.length === 0) return new Map();
  const where = all([matching(columnsOf(model.key), keys), within]);
  const found = await selectWhole(session, admin, {
    where,
    lock,
    order: totalOrder(model, []),
    limit: keys.length + 1,
  }).catch((error: unknown) => {
    throw model.key.some((field) => field.type.checkedByDatabase) && isDataError(asSqlError(error))
      ? noSuchRow(admin)
      : error;
  });
  const rows = new Map(found.map((row) => [rowId(model, row) ?? '', row]));
  if (rows.size < found.length) throw sharedKey();
  return rows;
}
